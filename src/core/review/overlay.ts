/** `original` with some members replaced. Unlike a spread, it keeps the methods of a class. */
export function overlay<T extends object>(original: T, changes: Partial<T>): T {
  return Object.create(original, Object.getOwnPropertyDescriptors(changes) as PropertyDescriptorMap) as T;
}
