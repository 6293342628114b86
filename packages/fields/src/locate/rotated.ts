import type { GridRotation } from "../grid/projection.ts";
import type { GridPoint, PointFinder, Region, Stencil } from "./finder.ts";
import { boxAround, capAround, contains } from "./sphere.ts";

/** Locates places on a rotated grid by asking in its own frame, where distances are the same. */
export class RotatedFinder implements PointFinder {
  readonly #inFrame: PointFinder;
  readonly #rotation: GridRotation;

  constructor(inFrame: PointFinder, rotation: GridRotation) {
    this.#inFrame = inFrame;
    this.#rotation = rotation;
  }

  nearest(latitude: number, longitude: number): GridPoint | undefined {
    const point = this.#inFrame.nearest(...this.#rotation.forward(latitude, longitude));
    return point && this.#onGlobe(point);
  }

  surround(latitude: number, longitude: number, stencil: Stencil): boolean {
    const position = this.#rotation.forward(latitude, longitude);
    return this.#inFrame.surround(position[0], position[1], stencil);
  }

  within(region: Region, visit: (point: GridPoint) => void): void {
    const cap = capAround(region);
    const [latitude, longitude] = this.#rotation.forward(cap.latitude, cap.longitude);
    const box = boxAround({ latitude, longitude, radius: cap.radius });
    // All the points of a row at a pole of the frame have one latitude and one longitude on the globe.
    const polesSeen = new Set<number>();
    this.#inFrame.within({ ...box, spansAt: () => [[box.west, box.east]] }, (candidate) => {
      if (polesSeen.has(candidate.latitude)) return;
      if (Math.abs(candidate.latitude) === 90) polesSeen.add(candidate.latitude);
      const point = this.#onGlobe(candidate);
      if (contains(region, point)) visit(point);
    });
  }

  #onGlobe(point: GridPoint): GridPoint {
    const [latitude, longitude] = this.#rotation.inverse(point.latitude, point.longitude);
    return { index: point.index, latitude, longitude };
  }
}
