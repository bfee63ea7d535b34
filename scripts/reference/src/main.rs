//! Answers elections with Parity's published crates: one JSON request a line in, one answer a line out.
mod miner;

use frame_election_provider_support::NposSolver;
use miner::{Id, Miner, Solver, ITERATIONS, PAGES, USE_PHRAGMMS};
use pallet_election_provider_multi_block::unsigned::miner::{BaseMiner, MineInput};
use serde::Deserialize;
use serde_json::{json, Value};
use sp_npos_elections::{pjr_check, PerThing128, Support};
use sp_runtime::{PerU16, Perbill};
use std::{
    collections::{BTreeMap, HashMap},
    io::BufRead,
    time::Instant,
};

#[derive(Deserialize)]
struct Voter {
    id: String,
    stake: String,
    targets: Vec<String>,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct Request {
    seats: u32,
    candidates: Vec<String>,
    voters: Vec<Voter>,
    algorithm: String,
    iterations: usize,
    reduce: bool,
    /// Solve at the collators' sixteen-bit accuracy.
    #[serde(default)]
    unsigned: bool,
    /// Answer with the time and the score alone.
    #[serde(default)]
    time_only: bool,
}

/// Hex is taken as the account; any other name is padded with zeros, which keeps its byte order.
fn id(name: &str) -> Id {
    let bytes = name.strip_prefix("0x").map_or_else(
        || name.as_bytes().to_vec(),
        |digits| hex::decode(digits).unwrap(),
    );
    let mut id = [0; 32];
    id[..bytes.len()].copy_from_slice(&bytes);
    id
}

fn answer<Accuracy: PerThing128>(request: &Request) -> Value {
    USE_PHRAGMMS.set(request.algorithm == "phragmms");
    ITERATIONS.set(request.iterations);
    let targets: Vec<Id> = request.candidates.iter().map(|name| id(name)).collect();
    let voters: Vec<(Id, u64, Vec<Id>)> = request
        .voters
        .iter()
        .map(|voter| {
            (
                id(&voter.id),
                voter.stake.parse().unwrap(),
                voter.targets.iter().map(|name| id(name)).collect(),
            )
        })
        .collect();

    let page_size = voters.len().div_ceil(PAGES as usize);
    let mut unpaged = voters
        .iter()
        .map(|(who, stake, targets)| (*who, *stake, targets.clone().try_into().unwrap()));
    let pages: Vec<_> = (0..PAGES)
        .map(|_| {
            unpaged
                .by_ref()
                .take(page_size)
                .collect::<Vec<_>>()
                .try_into()
                .unwrap()
        })
        .collect();
    let input = MineInput::<Miner<Accuracy>> {
        desired_targets: request.seats,
        all_targets: targets.clone().try_into().unwrap(),
        voter_pages: pages.try_into().unwrap(),
        pages: PAGES,
        do_reduce: request.reduce,
        round: 0,
    };
    let (voter_pages, all_targets) = (input.voter_pages.clone(), input.all_targets.clone());

    let started = Instant::now();
    let mined = match BaseMiner::<Miner<Accuracy>>::mine_solution(input) {
        Ok(mined) => mined,
        Err(error) => return json!({ "error": format!("{error:?}") }),
    };
    let mine_ms = started.elapsed().as_secs_f64() * 1e3;
    let score = json!({
        "minimalStake": mined.score.minimal_stake.to_string(),
        "sumStake": mined.score.sum_stake.to_string(),
        "sumStakeSquared": mined.score.sum_stake_squared.to_string(),
    });
    if request.time_only {
        return json!({ "mineMs": mine_ms, "score": score });
    }

    let mut supports = BTreeMap::<Id, Support<Id>>::new();
    for page in BaseMiner::<Miner<Accuracy>>::check_feasibility(
        &mined,
        &voter_pages,
        &all_targets,
        request.seats,
    )
    .unwrap()
    {
        for (winner, part) in page.0 {
            let support = supports.entry(winner).or_default();
            support.total += part.total;
            support.voters.extend(part.voters);
        }
    }
    // The packed solution has lost the order of election, so the solver runs once more for it.
    let solved =
        Solver::<Accuracy>::solve(request.seats as usize, targets.clone(), voters.clone()).unwrap();
    let names: HashMap<Id, &String> = request
        .candidates
        .iter()
        .chain(request.voters.iter().map(|voter| &voter.id))
        .map(|name| (id(name), name))
        .collect();
    let winners: Vec<Value> = solved.winners.iter().map(|(winner, solver_total)| {
        let support = supports.get(winner).cloned().unwrap_or_default();
        let backers: BTreeMap<&String, String> = support.voters.iter().map(|(who, stake)| (names[who], stake.to_string())).collect();
        json!({ "id": names[winner], "solverTotal": solver_total.to_string(), "total": support.total.to_string(), "backers": backers })
    }).collect();
    let pjr = pjr_check(&supports.into_iter().collect(), targets, voters).is_ok();
    json!({ "mineMs": mine_ms, "score": score, "winners": winners, "pjr": pjr })
}

fn main() {
    for line in std::io::stdin().lock().lines() {
        let request: Request = serde_json::from_str(&line.unwrap()).unwrap();
        println!(
            "{}",
            if request.unsigned {
                answer::<PerU16>(&request)
            } else {
                answer::<Perbill>(&request)
            }
        );
    }
}
