// Runs in the frame that shows a bundle. The page does not see what is dropped there, so this hands it over.
import { onDrop } from './drops.js';

onDrop((files) => parent.postMessage(files, '*'));
