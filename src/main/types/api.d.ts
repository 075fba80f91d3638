// What the console reads of /api/v1. OpenAPI, at /q/openapi, describes the rest.

type Solver = "event-triggered" | "periodic" | "coordinated" | "central";
type RunStatus = "queued" | "running" | "completed" | "failed" | "cancelled";
type IntervalStatus = "optimal" | "infeasible" | "not-converged";
/** The body of a run or a live schedule. The form reads and writes it by field name. */
type RunRequest = Record<string, any>;

interface List<T> {
  items: T[];
  next: string | null;
}
interface Session {
  name: string;
  role: "viewer" | "operator" | "administrator";
  csrfToken: string;
}
interface Diagnostic {
  severity: "error" | "warning";
  file: string | null;
  line: number | null;
  element: string | null;
  message: string;
}
interface GridSize {
  buses: number;
  generators: number;
  branches: number;
  loadMw: number;
  capacityMw: number | null;
  pollutants: string[];
}
interface GridInfo {
  id: string;
  name: string;
  version: number;
  latestVersion: number;
  size: GridSize;
  profileId: string | null;
  sample: boolean;
  note: string | null;
  suggestedRequest: RunRequest | null;
  warnings: string[];
  createdAt: string;
  createdBy: string;
}
interface ProfileOutline {
  from: string;
  until: string;
  intervals: number;
  columns: string[];
}
interface ProfileInfo {
  id: string;
  name: string;
  outline: ProfileOutline;
  createdAt: string;
}
interface ImportPreview {
  contents: PreviewedContents | null;
  diagnostics: Diagnostic[];
  tables: TableReading[];
}
interface PreviewedContents {
  name: string;
  size: GridSize;
  profile: ProfileOutline | null;
  changesGrid: boolean;
}
interface TableReading {
  file: string;
  kind: string | null;
  columns: ColumnReading[];
  names: string[];
}
interface ColumnReading {
  heading: string;
  name: string | null;
  note: string | null;
  examples: string[];
}
interface Totals {
  cost: number;
  reserveCost: number;
  emissionCost: number;
  startCost: number;
  curtailedMwh: number;
  lossMwh: number;
  dcLossMwh: number;
  shortMwh: number;
  overMwh: number;
  demandMwh: number;
  unservedMwh: number;
  emissionTonnes: Record<string, number>;
  optimalIntervals: number;
  infeasibleIntervals: number;
  notConvergedIntervals: number;
  insecureIntervals: number;
  fallbacks: number;
  heldIntervals: number;
  rounds: number;
  broadcasts: number;
  coordinationMessages: number;
  solveMillis: number;
}
interface Replay {
  of: string;
  identical: boolean | null;
  firstDifference: string | null;
  exact: boolean;
  note: string | null;
}
interface Search {
  cost: number | null;
  bound: number | null;
  relativeGap: number | null;
  seconds: number;
}
interface Run {
  id: string;
  status: RunStatus;
  label: string | null;
  gridId: string;
  gridVersion: number;
  gridName: string;
  profileId: string | null;
  solver: Solver;
  request: RunRequest;
  progress: { done: number; total: number; commitment: Search | null };
  totals: Totals;
  warnings: string[];
  error: string | null;
  liveScheduleId: string | null;
  replay: Replay | null;
  engineVersion: number | null;
  earlierEngineVersion: number | null;
  createdAt: string;
  createdBy: string;
  finishedAt: string | null;
}
interface Prices {
  min: number;
  mean: number;
  max: number;
}
interface Emission {
  pollutant: string;
  area: string | null;
  tonnesPerHour: number;
  capTonnesPerHour: number | null;
  pricePerTonne: number;
  budgetTonnes: number | null;
}
interface Reserve {
  direction: "up" | "down";
  area: string | null;
  minutes: number;
  requiredMw: number;
  heldMw: number;
  pricePerMwh: number;
}
interface Communication {
  agents: number;
  rounds: number;
  broadcasts: number;
  coordinationMessages: number;
  bytes: number;
  certifiedBy: "rounds" | "closing-steps" | null;
}
interface IntervalSummary {
  index: number;
  start: string | null;
  minutes: number;
  status: IntervalStatus;
  solvedBy: Solver;
  fallback: boolean;
  explanation: string | null;
  costPerHour: number | null;
  demandMw: number;
  unservedMw: number;
  prices: Prices | null;
  emissions: Emission[];
  reserves: Reserve[];
  heldGenerators: string[];
  secure: boolean | null;
  certificate: { relativeGap: number; balanceErrorMw: number; worstOverloadMw: number } | null;
  communication: Communication;
  solveMillis: number;
  warnings: string[];
  storage: { chargeMw: number; dischargeMw: number; energyMwh: number } | null;
  curtailedMw: number;
  lossMw: number;
  dcLossMw: number;
  startCost: number;
  commitmentGap: number | null;
  window: { first: number; intervals: number } | null;
  imbalanceMw: number | null;
}
interface Shortfall {
  cause: string;
  buses: string[];
  branches: string[];
  generators: string[];
  branchGroups: string[];
  outages: string[];
  storage: string[];
}
interface SecurityPair {
  outage: string;
  branch: string;
  flowMw: number;
  limitMw: number;
  overloadMw: number;
  shadowPrice: number;
}
interface SecurityReport {
  secure: boolean;
  screenedOutages: number;
  skippedOutages: string[];
  overloadedPairs: number;
  pairs: SecurityPair[];
}
interface LimitShare {
  kind: "branch" | "group" | "contingency" | "lost-load" | "other";
  id: string | null;
  outage: string | null;
  share: number;
}
interface MarginalUnit {
  id: string;
  kind: "generator" | "ramp" | "reserve" | "storage" | "dc-line" | "lost-load";
  bus: string;
  mw: number;
  price: number;
}
interface PriceExplanation {
  bus: string;
  referenceBus: string;
  price: number;
  energyPrice: number;
  lossPrice: number | null;
  shares: LimitShare[];
  marginalUnits: MarginalUnit[];
}
interface Change {
  first: number | null;
  second: number | null;
  change: number | null;
}
interface ElementChange extends Change {
  id: string;
}
interface Largest {
  changed: number;
  largest: ElementChange[];
}
interface Comparison {
  first: Run;
  second: Run;
  cautions: string[];
  request: { field: string; first: unknown; second: unknown }[];
  cost: Change;
  demandMwh: Change;
  unservedMwh: Change;
  messages: Change;
  emissionTonnes: ElementChange[];
  energyMwh: Largest;
  meanPrices: Largest;
}
interface LiveSchedule {
  id: string;
  label: string | null;
  gridId: string;
  periodSeconds: number;
  paused: boolean;
  missedTicks: number;
}
interface Setpoint {
  id: string;
  name: string | null;
  mw: number;
  reserveUpMw: number;
  reserveDownMw: number;
  price: number | null;
}
interface Setpoints {
  runId: string | null;
  start: string | null;
  end: string | null;
  computedAt: string | null;
  ageSeconds: number | null;
  stale: boolean;
  warnings: string[];
  paused: boolean;
  nextTickAt: string | null;
  summary: IntervalSummary | null;
  generators: Setpoint[];
  emergency: boolean;
  imbalanceMw: number | null;
  storage: StoreState[];
  dcLines: DcFlow[];
  plan: Planned[];
}
interface StoreState {
  id: string;
  chargeMw: number;
  dischargeMw: number;
  energyMwh: number;
  reserveUpMw: number;
  reserveDownMw: number;
}
interface DcFlow {
  id: string;
  flowMw: number;
}
interface Planned {
  summary: IntervalSummary;
  outputsMw: Record<string, number>;
  storage: StoreState[];
  dcLines: DcFlow[];
}
interface Owner {
  name: string;
  connected: boolean;
  lastSeenAt: string | null;
  generators: string[];
}
interface RollCall {
  items: Owner[];
  broker: { connected: boolean; problem: string | null } | null;
}
interface Tick {
  start: string;
  runId: string | null;
  status: string;
  missedTicks: number;
  explanation: string | null;
  staleInput: string[];
}
