import type { HostToView, ViewToHost } from '../src/protocol/view';
import type { CameraState } from './picture/camera';
import { connectToHost } from './vscode-api';

type State = { uri: string; camera: CameraState };

export const { post, onMessage, stored, store } = connectToHost<ViewToHost, HostToView, State>();
