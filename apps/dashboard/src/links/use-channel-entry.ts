import type { ChannelList } from '#contract';
import type { Channel } from '#physics';
import { useMutation, type UseMutationResult } from '@tanstack/react-query';
import { useState } from 'react';
import { type Query, request } from '../server/api.js';

export interface ChannelSource {
  body: File | { text: string };
  /** Answers to what the server asked about a file. */
  answers?: Query;
}

export interface ChannelEntry {
  text: string;
  setText: (text: string) => void;
  reading: UseMutationResult<ChannelList, Error, ChannelSource>;
}

/** Has the server read typed frequencies or a CHIRP file. What it could not read stays in the box, to be mended. */
export function useChannelEntry(onRead: (channels: Channel[]) => void): ChannelEntry {
  const [text, setText] = useState('');
  const reading = useMutation({
    mutationFn: ({ body, answers }: ChannelSource) =>
      request<ChannelList>('POST', 'channels/parse', { body, query: answers }),
    onSuccess: ({ channels, rejected, questions }, { body }) => {
      if (questions.length > 0) return;
      onRead(channels);
      if (!(body instanceof File)) setText(rejected.map((note) => note.text).join('\n'));
    },
  });
  return { text, setText, reading };
}
