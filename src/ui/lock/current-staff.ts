let name: string | null = null;

/** Who opened the clinical view. Null while it is locked, and where no lock is set up. */
export function currentStaffName(): string | null {
  return name;
}

export function setCurrentStaffName(next: string | null): void {
  name = next;
}
