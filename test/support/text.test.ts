import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { decodeText } from '../../src/documents/text.js';
import { terminalSafe } from '../../src/support/text.js';

const TEXT = '// café\nsig A {}\n';

test('UTF-8 gives the same text with a byte-order mark and without, and UTF-16 with one', () => {
  const marked = Buffer.from(`\ufeff${TEXT}`, 'utf16le');
  for (const bytes of [Buffer.from(TEXT), Buffer.from(`\ufeff${TEXT}`), marked, Buffer.from(marked).swap16()])
    assert.is(decodeText(bytes), TEXT);
  assert.is(decodeText(Buffer.alloc(0)), '');
});

test('escapes and direction overrides are spelled out, and JSON stays the same JSON', () => {
  assert.is(terminalSafe('a\x1b[2J\r\u202e\tb\n'), 'a\\u001b[2J\\u000d\\u202e\tb\n');
  assert.is(JSON.parse(terminalSafe(JSON.stringify('\x9b\u202e'))), '\x9b\u202e');
});

test.run();
