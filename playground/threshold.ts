import { byId } from './dom.js';

/** The service's own threshold is not known here, so none is sent until the slider moves. */
export class Threshold {
  value: number | undefined;
  readonly #slider = byId('threshold', 'input');
  readonly #readout = byId('threshold-value', 'span');

  constructor(onChange: () => void) {
    this.#slider.oninput = () => {
      this.value = this.#slider.valueAsNumber;
      this.#readout.textContent = this.value.toFixed(2);
      onChange();
    };
  }

  reset(): void {
    this.value = undefined;
    this.#slider.value = this.#slider.defaultValue;
    this.#readout.textContent = 'default';
  }
}
