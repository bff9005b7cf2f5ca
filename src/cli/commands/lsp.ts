import manifest from '../../../package.json' with { type: 'json' };
import { serve } from '../../editor/server.js';
import { Status } from '../../results/status.js';
import { onDisk } from '../models.js';

/** The server ends the process when its client says so, or leaves. */
export function run(): Status {
  serve(onDisk, manifest.version);
  return Status.success;
}
