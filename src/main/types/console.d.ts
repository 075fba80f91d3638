// The answers of /api/console. The records of io.tacit.console say what each field means.

interface Rows<T> {
  total: number;
  page: number;
  pageSize: number;
  items: T[];
}
interface Named {
  id: string;
  name: string | null;
}
interface GridGenerator extends Named {
  fuel: string | null;
  bus: string;
  owner: string | null;
  inService: boolean;
  minMw: number | null;
  maxMw: number | null;
  costAtMin: number | null;
  costAtMax: number | null;
  rampMwPerMin: number | null;
}
interface GridBus extends Named {
  area: string;
  inService: boolean;
  demandMw: number;
}
interface GridBranch extends Named {
  fromBus: string;
  toBus: string;
  inService: boolean;
  reactancePu: number;
  ratingMw: number | null;
  emergencyRatingMw: number | null;
}
interface GeneratorRow extends Named {
  fuel: string | null;
  bus: string;
  mw: number;
  maxMw: number | null;
  reserveUpMw: number;
  reserveDownMw: number;
}
interface BusRow extends Named {
  area: string;
  price: number | null;
  energyPrice: number | null;
  congestionPrice: number | null;
  demandMw: number;
  unservedMw: number;
}
interface BranchRow extends Named {
  route: string;
  flowMw: number;
  limitMw: number | null;
  loading: number | null;
  shadowPrice: number;
}
interface MeritStep {
  unit: string;
  fuel: string | null;
  mw: number;
  costPerMwh: number;
  parts: number;
}
interface MeritOrder {
  steps: MeritStep[];
  unitsLeftOut: number;
}
interface UnitGroup {
  name: string | null;
  fuel: string | null;
  fromCost: number;
  untilCost: number;
}
interface TimelinePoint {
  index: number;
  intervals: number;
  start: string | null;
  elapsedMinutes: number;
  minutes: number;
  unscheduled: number;
  demandMw: number;
  unservedMw: number;
  outputsMw: number[];
  prices: Prices | null;
  busPrices: (number | null)[];
  emissions: Emission[];
  reserves: Reserve[];
}
interface BindingLimit {
  id: string;
  route: string | null;
  outage: string | null;
  intervals: number;
  index: number;
  flowMw: number;
  shadowPrice: number;
}
interface Trouble {
  index: number;
  start: string | null;
  status: IntervalStatus;
  fallback: boolean;
  insecure: boolean;
}
interface Timeline {
  from: number;
  until: number;
  intervalsPerPoint: number;
  groups: UnitGroup[];
  buses: string[];
  points: TimelinePoint[];
  limits: BindingLimit[];
  limitCount: number;
  notable: number;
  troubles: Trouble[];
}
interface BranchGroupResult {
  id: string;
  flowMw: number;
  minMw: number | null;
  maxMw: number | null;
  shadowPrice: number;
}
interface IntervalOutline {
  summary: IntervalSummary;
  shortfall: Shortfall | null;
  security: SecurityReport | null;
  branchGroups: BranchGroupResult[];
  prices: { bus: string; price: number }[];
  pricedBuses: number;
}
interface DiagramNode {
  id: string;
  label: string;
  buses: number;
  x: number;
  y: number;
  price: number | null;
  demandMw: number;
  outputMw: number;
  unservedMw: number;
  concerned: boolean;
}
interface DiagramEdge {
  id: string;
  from: number;
  to: number;
  branches: number;
  out: boolean;
  flowMw: number | null;
  limitMw: number | null;
  loading: number | null;
  shadowPrice: number;
  binding: boolean;
  concerned: boolean;
}
interface Diagram {
  geographic: boolean;
  buses: number;
  nodes: DiagramNode[];
  edges: DiagramEdge[];
}
interface Raster {
  rounds: number;
  fromRound: number;
  untilRound: number;
  roundsPerColumn: number;
  rows: { agent: string; agents: number }[];
  broadcasts: number[][];
}
interface Progress {
  epoch: number;
  rounds: number;
  messages: number;
  relativeGap: number;
  balanceErrorMw: number;
  worstOverloadMw: number;
  monitored: number;
  closingSteps: number;
}
interface ConversationOutline {
  agents: { id: string; label: string; fuel: string | null; broadcasts: number }[];
  links: { from: number; to: number }[];
  linkCount: number;
  epochs: Progress[];
  epochCount: number;
  closingSteps: number;
  rounds: number[];
  traces: { agent: string; prices: number[]; settled: number | null }[];
  wire: { frames: number; bytes: number; synchronisationFrames: number; synchronisationBytes: number } | null;
}
interface Solve {
  solver: Solver;
  runId: string | null;
  status: RunStatus | null;
  summary: IntervalSummary | null;
  epochs: Progress[];
}
interface SideBySide {
  solves: Solve[];
  saving: { broadcasts: number; messages: number; bytes: number } | null;
}
