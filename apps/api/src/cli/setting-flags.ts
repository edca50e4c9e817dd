import type { Command } from 'commander';
import { SETTING_DEFINITIONS, type SettingDefinition, type SettingName } from '../platform/settings/definitions.js';

/** Adds the flags of these settings, or of all. */
export function addSettingFlags(command: Command, names = Object.keys(SETTING_DEFINITIONS) as SettingName[]): Command {
  for (const name of names) {
    const { flag, help, variable }: SettingDefinition = SETTING_DEFINITIONS[name];
    if (flag) command.option(flag, `${help} [${variable}]`);
  }
  return command;
}

/** For a command that opens the database. */
export const addStoreFlags = (command: Command): Command => addSettingFlags(command, ['dataDir', 'demo']);
