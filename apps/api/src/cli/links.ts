import type { Command } from 'commander';

export function addLinksCommand(_program: Command): void {}
