export { memoryBudget, type Memory } from '@flipcenter/problem';
export { Board } from './board';
export { stepBudget, timeBudget, type Budget } from './budget';
export {
  factKey,
  factSchema,
  refutes,
  type Core,
  type Evidence,
  type Fact,
  type Method,
  type PairBound,
  type Root,
} from './facts';
export { LocalSearch } from './local-search';
export { memoryOf, partWay, type Search, type Strategy } from './strategy';
export { soloTeam, type Team } from './team';
