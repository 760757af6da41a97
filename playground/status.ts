import { byId } from './dom.js';

const [workbench, status, failure] = [byId('workbench', 'section'), byId('status', 'p'), byId('failure', 'div')];

export function showBusy(): void {
  workbench.ariaBusy = 'true';
}

export function showDone(summary: string): void {
  workbench.ariaBusy = 'false';
  status.textContent = summary;
  failure.hidden = true;
}

export function showFailure(message: string, remedy: string, onRemedy: () => void): void {
  showDone('');
  byId('failure-message', 'p').textContent = message;
  Object.assign(byId('remedy', 'button'), { textContent: remedy, onclick: onRemedy });
  failure.hidden = false;
}
