import type { ChannelList } from '#contract';
import type { Channel } from '#physics';
import { useMutation, type UseMutationResult } from '@tanstack/react-query';
import { useState } from 'react';
import { request } from '../server/api.js';

type ChannelSource = File | { text: string };

export interface ChannelEntry {
  text: string;
  setText: (text: string) => void;
  reading: UseMutationResult<ChannelList, Error, ChannelSource>;
}

/** Has the server read typed frequencies or a CHIRP file. What it could not read stays in the box, to be mended. */
export function useChannelEntry(onRead: (channels: Channel[]) => void): ChannelEntry {
  const [text, setText] = useState('');
  const reading = useMutation({
    mutationFn: (body: ChannelSource) => request<ChannelList>('POST', 'channels/parse', { body }),
    onSuccess: ({ channels, rejected }, body) => {
      onRead(channels);
      if (!(body instanceof File)) setText(rejected.map((note) => note.text).join('\n'));
    },
  });
  return { text, setText, reading };
}
