import { expose } from 'comlink';

expose({ echo: (word) => word, wait: () => new Promise(() => {}) });
