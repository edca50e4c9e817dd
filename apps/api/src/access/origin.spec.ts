import { describe, expect, it } from 'vitest';
import { originRefusal } from './origin.js';

const LOOPBACK = { loginRequired: false };
const PROXIED = { loginRequired: true, publicUrl: 'https://radio.example/hf/' };
const host = '127.0.0.1:8750';

describe('where a request may come from', () => {
  it.each([
    [{ host }, LOOPBACK],
    [{ host: '[::1]:8750', origin: 'http://[::1]:8750' }, LOOPBACK],
    [{ host: 'localhost:9000', origin: 'http://localhost:9000' }, LOOPBACK],
    [{ host, 'sec-fetch-site': 'cross-site', 'sec-fetch-mode': 'navigate' }, LOOPBACK],
    [{ host, origin: 'https://radio.example', 'x-forwarded-for': '203.0.113.5' }, PROXIED],
    [{ host: 'shack.lan:8750', origin: 'http://shack.lan:8750' }, PROXIED],
  ])('serves %o', (headers, exposure) => {
    expect(originRefusal(headers, exposure)).toBeUndefined();
  });

  it.each([
    [{ host: 'rebound.example:8750' }, LOOPBACK, /Host/],
    [{ host: '127.0.0.1.rebound.example' }, LOOPBACK, /Host/],
    [{}, LOOPBACK, /Host/],
    [{ host, 'x-forwarded-for': '203.0.113.5' }, LOOPBACK, /FADEWATCH_PUBLIC_URL/],
    [{ host, origin: 'https://other.example' }, LOOPBACK, /Origin/],
    [{ host, origin: 'http://127.0.0.1:3000' }, LOOPBACK, /Origin/],
    [{ host, origin: 'null' }, LOOPBACK, /Origin/],
    [{ host, 'sec-fetch-site': 'cross-site', 'sec-fetch-mode': 'no-cors' }, LOOPBACK, /Origin/],
    [{ host: 'radio.example', origin: 'https://other.example' }, PROXIED, /Origin/],
  ])('refuses %o', (headers, exposure, cause) => {
    expect(originRefusal(headers, exposure)).toMatch(cause);
  });
});
