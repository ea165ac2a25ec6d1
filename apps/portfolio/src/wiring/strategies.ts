import { anneal } from '@flipcenter/anneal';
import { Oracle } from '@flipcenter/encoding';
import { Exact } from '@flipcenter/exact';
import { FixedCenter } from '@flipcenter/fixed-center';
import { greedy } from '@flipcenter/greedy';
import { RadiusOne } from '@flipcenter/radius-one';
import { realiser } from '@flipcenter/realiser';
import { Shortcut } from '@flipcenter/shortcut';
import { SolutionExtension } from '@flipcenter/solution-extension';
import type { Strategy } from '@flipcenter/strategy';
import { SubsetExclusion } from '@flipcenter/subset-exclusion';
import { VectorSearch } from '@flipcenter/vector-search';
import { WindowSat } from '@flipcenter/window-sat';
import type { DependencyContainer } from 'tsyringe';
import { SOLVER } from './services';

/** Every built-in strategy, by the name of its folder. Each gets its services from the container. */
export const STRATEGIES: Record<string, (services: DependencyContainer) => Strategy> = {
  greedy: () => greedy,
  anneal: () => anneal,
  'radius-one': () => new RadiusOne(),
  exact: (services) => new Exact(services.resolve(Oracle)),
  realiser: () => realiser,
  'vector-search': (services) => new VectorSearch(services.resolve(Oracle)),
  'fixed-center': (services) => new FixedCenter(services.resolve(Oracle)),
  'subset-exclusion': (services) => new SubsetExclusion(services.resolve(Oracle)),
  'solution-extension': (services) => new SolutionExtension(services.resolve(Oracle)),
  shortcut: (services) => new Shortcut(services.resolve(Oracle)),
  'window-sat': (services) => new WindowSat(services.resolve(SOLVER)),
};

/** The strategies that offer a solution even when they are stopped at once. The first is the fallback. */
export const STARTERS = ['greedy', 'anneal'];
