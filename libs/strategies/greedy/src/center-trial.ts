import type { Triangulation } from '@flipcenter/geometry';
import { fingerprint, greedyPath, refinedPath } from '@flipcenter/paths';
import { objectiveOf, requireRoom, type Path } from '@flipcenter/problem';
import { memoryOf, type Search } from '@flipcenter/strategy';

/** Finds the paths to centers, each center once, and offers them. */
export class CenterTrial {
  private readonly tried = new Set<number>();

  constructor(
    private readonly search: Search,
    private readonly meetings: number,
  ) {}

  run(center: Triangulation): void {
    const { search, meetings } = this;
    const { inputs } = search.instance;
    const stopped = (): boolean => search.stopped();
    if (this.tried.size === this.tried.add(fingerprint(center.edges())).size) return;

    const paths: Path[] = [];
    for (const input of inputs) {
      if (stopped()) return;
      requireRoom(memoryOf(search), 0, 'the paths to another center');
      paths.push(greedyPath(input, center));
    }
    search.offer({ paths: [...paths] });
    for (const [i, input] of inputs.entries()) {
      // Refining saves about a round a path, so it pays only while the paths left can close the gap.
      if (objectiveOf({ paths }) > search.upperBound() + inputs.length - i) return;
      paths[i] = refinedPath(input, center, { path: paths[i], meetings, stopped });
    }
    search.offer({ paths });
  }
}
