import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { decodeText } from '../../src/documents/text.js';
import { terminalSafe } from '../../src/support/text.js';

const TEXT = '// café\nsig A {}\n';

test('every encoding gives the same text', () => {
  for (const mark of ['', '\ufeff']) {
    assert.is(decodeText(Buffer.from(mark + TEXT)), TEXT);
    assert.is(decodeText(Buffer.from(mark + TEXT, 'utf16le')), TEXT);
    assert.is(decodeText(Buffer.from(mark + TEXT, 'utf16le').swap16()), TEXT);
  }
  assert.is(decodeText(Buffer.from(TEXT, 'latin1')), TEXT);
  assert.is(decodeText(Buffer.alloc(0)), '');
});

test('a stray NUL does not make a file UTF-16', () => {
  assert.is(decodeText(Buffer.from('sig A {}\nsig B {}\nsig C {}\n\0')), 'sig A {}\nsig B {}\nsig C {}\n\0');
});

test('escapes and direction overrides are spelled out, and JSON stays the same JSON', () => {
  assert.is(terminalSafe('a\x1b[2J\r\u202e\tb\n'), 'a\\u001b[2J\\u000d\\u202e\tb\n');
  assert.is(JSON.parse(terminalSafe(JSON.stringify('\x9b\u202e'))), '\x9b\u202e');
});

test.run();
