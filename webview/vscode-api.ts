// What VS Code gives a page: messages to and from the host, and a state that outlives a reload.
import { joinPieces } from '../src/protocol/pieces';

interface HostConnection<ToHost, FromHost, State> {
  post(message: ToHost): void;
  /** The listener gets whole messages, however many pieces they came in. */
  onMessage(listener: (message: FromHost) => void): void;
  stored(): Partial<State>;
  store(part: Partial<State>): void;
}

declare function acquireVsCodeApi<State>(): {
  postMessage(message: unknown): void;
  getState(): State | undefined;
  setState(state: State): void;
};

/** A page may do this only once. */
export function connectToHost<ToHost, FromHost extends { type: string }, State>(): HostConnection<
  ToHost,
  FromHost,
  State
> {
  const api = acquireVsCodeApi<Partial<State>>();
  return {
    post: (message) => api.postMessage(message),
    onMessage(listener) {
      const receive = joinPieces(listener);
      window.addEventListener('message', ({ data }) => receive(data));
    },
    stored: () => api.getState() ?? {},
    store: (part) => api.setState({ ...api.getState(), ...part }),
  };
}
