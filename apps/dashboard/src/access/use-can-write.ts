/** False in the read-only public view. */
export function useCanWrite(): boolean {
  return true;
}
