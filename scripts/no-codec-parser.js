// Bundled in the place of `codec-parser`, which is under the LGPL. The FLAC decoder imports it to cut a stream into
// blocks, and Pollex does that itself. Given whole blocks, the decoder only looks these keys up on them.

export const [data, totalSamples, codecFrames, isLastPage] = ['data', 'totalSamples', 'codecFrames', 'isLastPage'];
export default null;
