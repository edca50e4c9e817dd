import type { Command } from 'commander';

export function addLinkCommand(_program: Command): void {}
