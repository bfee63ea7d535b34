//! Parity's multi-block miner, with bounds wide enough that nothing is ever trimmed.
use frame_election_provider_support::{NposSolver, PhragMMS, SequentialPhragmen, WeightInfo};
use frame_support::{
    traits::{ConstU32, Get},
    weights::Weight,
};
use pallet_election_provider_multi_block::unsigned::miner::MinerConfig;
use sp_npos_elections::{BalancingConfig, ElectionResult, Error, PerThing128};
use sp_runtime::PerU16;
use std::{cell::Cell, marker::PhantomData};

pub type Id = [u8; 32];
pub const PAGES: u32 = 32;

// The crates take a solver's settings as types, so those of a request have to pass through statics.
thread_local! {
    pub static USE_PHRAGMMS: Cell<bool> = const { Cell::new(false) };
    pub static ITERATIONS: Cell<usize> = const { Cell::new(0) };
}

struct Balancing;
impl Get<Option<BalancingConfig>> for Balancing {
    fn get() -> Option<BalancingConfig> {
        Some(BalancingConfig {
            iterations: ITERATIONS.get(),
            tolerance: 0,
        })
    }
}

pub struct Solver<Accuracy>(PhantomData<Accuracy>);
impl<Accuracy: PerThing128> NposSolver for Solver<Accuracy> {
    type AccountId = Id;
    type Accuracy = Accuracy;
    type Error = Error;

    fn solve(
        seats: usize,
        targets: Vec<Id>,
        voters: Vec<(Id, u64, impl Clone + IntoIterator<Item = Id>)>,
    ) -> Result<ElectionResult<Id, Accuracy>, Error> {
        if USE_PHRAGMMS.get() {
            PhragMMS::<Id, Accuracy, Balancing>::solve(seats, targets, voters)
        } else {
            SequentialPhragmen::<Id, Accuracy, Balancing>::solve(seats, targets, voters)
        }
    }

    fn weight<T: WeightInfo>(_: u32, _: u32, _: u32) -> Weight {
        Weight::zero()
    }
}

frame_election_provider_support::generate_solution_type!(
    #[compact]
    pub struct Page::<VoterIndex = u32, TargetIndex = u16, Accuracy = PerU16, MaxVoters = ConstU32::<100_000>>(24)
);

pub struct Miner<Accuracy>(PhantomData<Accuracy>);
impl<Accuracy: PerThing128> MinerConfig for Miner<Accuracy> {
    type AccountId = Id;
    type Solution = Page;
    type Solver = Solver<Accuracy>;
    type MaxLength = ConstU32<{ u32::MAX }>;
    type MaxVotesPerVoter = ConstU32<24>;
    type MaxWinnersPerPage = ConstU32<20_000>;
    type MaxBackersPerWinner = ConstU32<100_000>;
    type MaxBackersPerWinnerFinal = ConstU32<{ u32::MAX }>;
    type Pages = ConstU32<PAGES>;
    type VoterSnapshotPerBlock = ConstU32<100_000>;
    type TargetSnapshotPerBlock = ConstU32<20_000>;
    type Hash = Id;
}
