import type { Command } from 'commander';
import {
  SETTING_DEFINITIONS,
  type SettingDefinition,
  type SettingFlags,
  type SettingName,
} from '../platform/settings/definitions.js';
import type { Settings } from '../platform/settings/settings.js';

/** Adds the flags of these settings, or of all. */
export function addSettingFlags(command: Command, names = Object.keys(SETTING_DEFINITIONS) as SettingName[]): Command {
  for (const name of names) {
    const { flag, help, variable }: SettingDefinition = SETTING_DEFINITIONS[name];
    if (flag) command.option(flag, `${help} [${variable}]`);
  }
  return command;
}

export async function settingsOf(flags: SettingFlags): Promise<Settings> {
  return (await import('../platform/settings/read-settings.js')).readSettings(flags);
}

/** For a command that opens the database. */
export const addStoreFlags = (command: Command): Command => addSettingFlags(command, ['dataDir', 'demo']);
