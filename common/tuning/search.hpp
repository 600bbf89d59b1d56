#pragma once

#include <array>
#include <cstddef>
#include <cstdint>

/// Those of the search itself.
namespace dominomax::tuning {

struct Range {
  int least;
  int most;
};

// ---- The LP, and a part's first prices ----

/// The steps converge while their product is below 1/72: a brick has 6 points, and a point 12
/// bricks.
inline constexpr float kBrickStep = 0.1175F * 4;
inline constexpr float kPointStep = 0.1175F / 4;
inline constexpr int kRootRunSteps = 400;  ///< Between two restarts.
inline constexpr int kMostRootRuns = 150;
/// In bricks, between the prices and the estimate.
inline constexpr double kRootTolerance = 0.001;
inline constexpr double kRootTolerancePerPoint = 2e-6;
/// For other pieces it may be this part of what the estimate leaves open.
inline constexpr double kLoosePriceOdds = 50;
/// The estimate may yet move this many times its last change.
inline constexpr double kDrifts = 8;

// ---- Stages and layers ----

inline constexpr int kShortStage = 4;
/// A stage is halved if the layer grows by more than the first, and doubled below the second.
inline constexpr double kFastGrowth = 1.5;
inline constexpr double kSlowGrowth = 1.1;
/// It is tried again, and shorter, if it makes this many times its states and more than the least.
inline constexpr std::size_t kExplosion = 8;
inline constexpr std::size_t kLeastExplosion = std::size_t{1} << 22U;
inline constexpr std::size_t kSliceStates = 4096;  ///< And so a shard's: they stay in the L2 cache.
/// With more shards than this, slices grow too. A small memory makes them smaller.
inline constexpr int kUsualShardBits = 9;
inline constexpr std::size_t kMostSliceStates = std::size_t{1} << 16U;
inline constexpr std::size_t kLeastSliceStates = 256;
inline constexpr std::size_t kSlicesInRoom = 32;  ///< For each thread.
inline constexpr std::size_t kSlicesInBatch = 3;  ///< At most.
inline constexpr std::size_t kStatesInBucket = 8;
/// What is read from a shelf at a time is this part of the room, and has a few shards at least.
inline constexpr std::size_t kWavesInRoom = 4;
inline constexpr std::size_t kShardsInRoom = 8;
inline constexpr std::size_t kWordsInWrite = std::size_t{1} << 15U;
inline constexpr std::size_t kKeysSampled = 4096;       ///< To choose the ranges of a split.
inline constexpr std::size_t kSampleGrain = 1U << 15U;  ///< States to a thread's task.
inline constexpr std::size_t kMarginGrain = 4096;

// ---- Re-pricing. Its time is counted in that of one state in one stage ----

inline constexpr double kPointsPerState = 90;  ///< That an LP visits in that time.
inline constexpr double kTestsPerState = 80;   ///< Of a state against prices, in that time.
inline constexpr double kPruningTime = 0.6;    ///< For each unit that the states take.
inline constexpr double kLeastPruned = 400;    ///< The states from which pruning pays.
inline constexpr std::size_t kPruningSample = 8192;
inline constexpr std::size_t kBeamSample = 1024;
inline constexpr std::size_t kStatesInMean = 256;
inline constexpr std::size_t kLeastYieldOdds = 1000;  ///< Prices must kill one state in this many.
/// Beside windows, prices that kill less than this share of a layer get half the time, down to
/// one part in kLeastEffortOdds.
inline constexpr std::size_t kLeastPriceYieldOdds = 5;
inline constexpr double kFirstFavour = 0.25;
inline constexpr double kLeastEffortOdds = 32;
inline constexpr int kLeastLps = 4;  ///< In one round.
inline constexpr double kUsualLps = 16;
inline constexpr double kLeastInSharedRound = 40;  ///< With fewer LPs for each, one round does.
inline constexpr int kMostRounds = 2;              ///< For one layer. An early pruning has one.
/// A state's LP differs from the mean's only near the frontier.
inline constexpr int kMovingSpans = 3;
inline constexpr int kRepricingRuns = 3;
/// What an LP leaves unsolved comes off its slack, and a large layer can pay for more accuracy.
inline constexpr std::size_t kLeastIterations = 1000;
inline constexpr std::size_t kStatesPerIteration = 32;
inline constexpr int kMostIterationsPerBit = 12;
/// The mean's iterations, against those of a state's LP.
inline constexpr double kColdMeanFactor = 4;
inline constexpr double kLeastMeanFactor = 0.5;
inline constexpr float kSampleWeight = 0.5;          ///< Of a state, in its blend with the mean.
inline constexpr std::array kLateShares{16, 14, 8};  ///< In turn: no one of them kills most states.
inline constexpr std::size_t kPoolSize = 64;
inline constexpr double kMeritFade = 0.7;
inline constexpr double kFirstMerit = 1e-6;  ///< Where nothing has killed, this keeps the newest.
/// In numbers. These keep a proof's file within the memory, and within the checker's reach.
inline constexpr std::size_t kMostNewPrices = std::size_t{1} << 21U;
inline constexpr std::size_t kLeastLoggedPrices = std::size_t{1} << 18U;
inline constexpr std::size_t kMostLoggedPrices = std::size_t{1} << 21U;

// ---- Windows. Their time is counted in that of one state ----

inline constexpr int kFirstWindowWidth = 4;      ///< In cells.
inline constexpr double kUsualWindowGrowth = 3;  ///< Of the nodes, with each cell of width.
/// A cutting may have the free nodes, and more for each state that the board has taken.
inline constexpr double kFreeNodes = 30000;
inline constexpr double kNodesPerState = 0.5;
/// Past the free nodes, the sweep in hand must also have made one state for so many.
inline constexpr double kNodesPerOwnState = 10;
inline constexpr double kNodeSurprise = 3;  ///< A build is given up at this many times as many.
inline constexpr std::size_t kOutlooksKept = 2;   ///< Each sees across the cuts of the other.
inline constexpr std::size_t kKeysCached = 4096;  ///< For each window and thread.
/// Windows that kill less than this share of a layer pause, for up to so many points.
inline constexpr std::size_t kLeastWindowYieldOdds = 25;
inline constexpr int kLongestWindowPause = 64;

/// For each unit that the states take, and the same while the windows pause.
inline constexpr double kBalanceTime = 0.4;
inline constexpr double kPausedBalanceTime = 0.05;
inline constexpr double kBalanceCostPerNode = 1.5;
inline constexpr double kBalanceCostPerPoint = 25;
inline constexpr double kMostBalancesSaved = 3;
inline constexpr std::size_t kBalanceSample = 16;
inline constexpr std::size_t kBalanceCandidates = 64;  ///< Before the windows have seen them.
inline constexpr double kLeastSparedShare = 0.25;      ///< That is expected of their next pruning.
inline constexpr int kBalanceRounds = 10;
/// In bricks. Warm rounds move far, and cool ones fit the best packings.
inline constexpr double kFirstTemperature = 0.08;
inline constexpr double kLastTemperature = 0.03;
inline constexpr double kBalanceStep = 0.45;
inline constexpr double kBalanceMomentum = 0.5;
inline constexpr double kWidestPull = 3;     ///< In the logarithm of a brick's use.
inline constexpr double kRareUse = 1e-4;     ///< Rarer uses count as equal.
inline constexpr double kLeastFlow = 1e-10;  ///< A node that fewer packings pass is skipped.

// ---- Trials of orders, and estimates ----

inline constexpr int kTrials = 8;
inline constexpr int kTrialSlack = 3;        ///< In bricks, at most.
inline constexpr double kTrialStates = 4e5;  ///< For all trials of one order.
inline constexpr double kLeastTrialGrowth = 1.3;
/// Trials are noisy, and the first is the usual best.
inline constexpr double kLeadOfFirstOrder = 2;
/// A wider frontier starts cheaper, and then grows faster.
inline constexpr double kAsNarrow = 1.15;
inline constexpr int kHeatsInBrick = 3;               ///< Of a race, for each brick of slack.
inline constexpr std::int64_t kLeastInHeat = 20'000;  ///< States. Fewer say little.
/// A heat is given up past the first, or up to the second if the sweep looks long.
inline constexpr double kUsualInHeat = 80'000;
inline constexpr double kMostInHeat = 3'000'000;
inline constexpr double kMostHeatGrowth = 5;  ///< That a forecast expects of each later heat.
inline constexpr std::int64_t kRaceLead = 4;  ///< An order with this many times the best's is out.
inline constexpr double kRaceOdds = 10;  ///< A race ends once it has cost this part of the sweep.
/// Each time that a race has made so many states more, a finder may make this part of them.
inline constexpr std::int64_t kStatesBeforeRaceFinder = 100'000;
inline constexpr std::int64_t kRaceFinderOdds = 4;
inline constexpr double kTrialGrowth = 2;  ///< From one trial of a forecast to the next.
inline constexpr double kGrowthForSlope = 6;
inline constexpr double kSlopeWithWindows = 0.65;
inline constexpr double kSteepestCountSlope = 6;  ///< Of the states' logarithm, for each brick.
inline constexpr double kLeapAtNoHandicap = 1.8;
/// Of the states, from one target to the next.
inline constexpr double kUsualTargetGrowth = 4;
inline constexpr double kLeastTargetGrowth = 2;
inline constexpr double kMostTargetGrowth = 100;
/// The usual shape of a long sweep's work, in shares of the board, and the most that it counts for.
inline constexpr double kPeakWithMirror = 0.35;
inline constexpr double kPeakWithoutMirror = 0.5;
inline constexpr double kPeakWidth = 0.1;
inline constexpr double kUsualShapeShare = 0.6;
inline constexpr int kRecentStretches = 2;
inline constexpr double kLateGrowth = 0.4;    ///< Later layers grow by this much more.
inline constexpr double kLoggedPower = 0.75;  ///< A proof grows as this power of the states.
/// The bytes of windows for each state of work, and those beyond which they seldom pay for more.
inline constexpr double kWindowBytesPerState = 11;
inline constexpr double kAmpleWindowBytes = 2e9;
inline constexpr double kShareOfSymmetries = 0.15;  ///< Of a count's sweep.
/// An estimate may be off by the least spread, times this power of its extrapolation.
inline constexpr double kLeastSpread = 2;
inline constexpr double kSpreadPower = 0.25;
inline constexpr double kBytesPerLoggedNumber = 6.5;
inline constexpr double kLayersOnDisk = 2;  ///< Three merged ones, against one before merging.
inline constexpr double kWidestEstimate = 100;
inline constexpr int kUsualRounds = 10;
inline constexpr double kLikelyRoundFactor = 0.8;  ///< A later round, against the dearest so far.
inline constexpr double kDearestRoundFactor = 3;

// ---- Peeling ----

inline constexpr int kFirstDepth = 1;
inline constexpr int kFirstTip = 3;
inline constexpr int kShallowDepth = 4;  ///< From here, the tips grow before the depth does.
inline constexpr int kUsualTip = 10;
inline constexpr int kTipBeyondDepth = 4;
inline constexpr int kDeepestRim = 12;
/// A rim is given up past these. Diamonds need a third as many, and the time is the cube of the
/// nodes.
inline constexpr std::size_t kMovesPerStep = 1500;
inline constexpr std::size_t kSpareSteps = 64;
inline constexpr std::size_t kNodesPerEdge = 40;
inline constexpr std::size_t kSpareEdges = 32;
inline constexpr std::size_t kMostNodes = 24000;  ///< The checker needs memory for its square.
inline constexpr int kMostStranded = 12;     ///< A rim has too many ways to fill a second room.
inline constexpr std::size_t kSpanTile = 8;  ///< Rows that share each fetch of another row.

// ---- Reductions and the patchwork ----

inline constexpr std::size_t kMostRivals = 16;
inline constexpr std::size_t kReducedOdds = 5;  ///< Fewer do not make up for the mirror rule.
/// A join's edge, less this share of those it replaces.
inline constexpr double kEdgeCredit = 0.25;
inline constexpr double kScoreNoise = 0.01;
inline constexpr std::size_t kRowsInShard = 4096;
/// For each member, between two chances to pause.
inline constexpr std::size_t kShardsInTurn = 64;
inline constexpr std::int64_t kWorkBetweenStops = 1 << 14;

// ---- Finders. Widths are in states, and double with each level of attempts ----

inline constexpr std::size_t kGlanceBeam = 300;
inline constexpr std::size_t kNarrowBeam = 500;
inline constexpr std::size_t kWideBeam = 600;
inline constexpr int kMostBeamDoublings = 5;
inline constexpr int kHeadStartOfDiamondBeam = 2;
inline constexpr double kBeamEffort = 2;
inline constexpr double kBeamOverflow = 1.5;  ///< A layer is cut back once it is this many widths.
inline constexpr std::size_t kMostBeamGrowth = 12;
inline constexpr int kBeamNoiseOdds = 100;  ///< Of a brick.
inline constexpr int kBeamReach = 1000;     ///< The most dominoes that it places within a minute.
inline constexpr int kBeamSteps = 600;      ///< Of its LP, and more for each bit of the frontier.
inline constexpr int kNarrowBeamStepsPerBit = 10;
inline constexpr int kWideBeamStepsPerBit = 30;
inline constexpr int kBeamRunSteps = 300;
/// The guided beams of one attempt make this part of the states so far.
inline constexpr std::int64_t kGuidedBeamOdds = 2;
inline constexpr int kRepricedBeamOdds = 4;  ///< One attempt in so many. It is an even one.
inline constexpr std::size_t kNarrowestGuidedBeam = 100;
inline constexpr std::size_t kWidestGuidedBeam = 200'000;
inline constexpr double kGuidedBeamEffort = 1;
inline constexpr int kGlanceRuns = 4;
inline constexpr int kMostDiveDoublings = 4;
inline constexpr int kStepsAfterFixing = 150;
inline constexpr float kDiveNoise = 0.2F;
/// A brick that the LP uses this much is fixed at no risk.
inline constexpr float kSureUse = 0.95F;
inline constexpr int kDominoesToADoubt = 100;  ///< For each so many, one more is fixed in a step.
/// An unfinished LP may be this far below the truth.
inline constexpr double kDiveTolerance = 0.1;
inline constexpr int kLeftToBeam = 60;
inline constexpr Range kSidePercent{35, 70};
inline constexpr int kLeastStrips = 20;
inline constexpr int kDominoesToAStrip = 10;
inline constexpr Range kStraightStripWidths{6, 12};
inline constexpr Range kDiagonalStripWidths{9, 18};
/// In cells. Each level of attempts tries larger tori, and chooses among more of their crops.
inline constexpr int kFirstTorus = 36;
inline constexpr int kTorusPerLevel = 8;
inline constexpr int kLargestTorus = 100;
inline constexpr int kTorusSteps = 4000;
inline constexpr int kCropsPerLevel = 4;
inline constexpr Range kBorderDepths{4, 8};
inline constexpr int kLeastStretched = 64;
inline constexpr int kLeastBase = 40;  ///< A smaller diamond lacks the structure to be stretched.
inline constexpr int kMostLargerBases = 2;
inline constexpr int kMostStretchDoublings = 3;
inline constexpr int kStretchCuts = 7;
inline constexpr int kStripsInWalk = 4;
inline constexpr Range kGapWidths{8, 30};

// ---- The catalogue ----

/// Its numbering must not depend on the machine, so the trial of its orders has a fixed memory.
inline constexpr std::size_t kCatalogueTrialBytes = std::size_t{256} << 20U;
inline constexpr int kMostCataloguePatchworks = 20;
inline constexpr std::size_t kTiesInRow = 4;  ///< As to memory.
inline constexpr std::size_t kFilterBitsInSlot = 2;
inline constexpr std::size_t kStatesReadBack = 2048;  ///< At a time.

}  // namespace dominomax::tuning
