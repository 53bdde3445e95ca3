import { expect } from 'chai';
import MarkdownIt from 'markdown-it';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { specifyEach } from '../../../src';
import { warningsOf } from '../../support/errors';
import { fileWith, folderWith } from '../../support/files';
import { samplesOf, textOf } from '../../support/property';
import { reported, withoutFolders } from '../../support/reporter';

async function pageOf(spec, options = {}, markdown = join(folderWith(), 'new/page.md')) {
  await reported(spec, { ...options, reporterOptions: { markdown } });
  return withoutFolders(readFileSync(markdown, 'utf8'));
}

async function asSummary(path, work) {
  const before = process.env.GITHUB_STEP_SUMMARY ?? '';
  process.env.GITHUB_STEP_SUMMARY = path;
  try {
    return await work();
  } finally {
    process.env.GITHUB_STEP_SUMMARY = before;
  }
}

/** The code of a table of rows of 500 characters, which are marked `comment` or else run `body`. */
function longTable(rows, body, comment = '') {
  return `specifyEach(Array.from({ length: ${rows} }, (_, n) => '| ' + n + '東'.repeat(500) + ' | # ${comment}').join('\\n'), (text) => { ${body} });`;
}

describe("the reporter's Markdown page", () => {
  it('has the counts, the failures, and then every test', async () => {
    const page = await pageOf(`describe('outer', () => describe('inner', () => {
      yields([{ n: 1, twice: 2 }, { n: 2, twice: 5 }], (n) => 2 * n);
      specifyEach(['two\\nlines'], 'long', (text) => {});
      it('waits');
      it('fails', () => expect('a').to.equal('b'));
    }));`);
    expect(page.replace(/^ +at .*\n/gm, '')).to.equal(`2 passing, 1 pending, 2 failing

**1) outer inner\\: 1 of 2 rows fails**

\`\`\`
         | n | twice |
      #2 | 2 | 5     | got 4

\`\`\`

**2) outer inner fails**

\`\`\`
expected 'a' to equal 'b'
+ expected - actual
-a
+b
\`\`\`

# outer

## inner

|  | n | twice |  |
| --- | --- | --- | --- |
| ✔ | 1 | 2 |  |
| ✘ | 2 | 5 | got 4 |

- ✔ long (1)
- \\- waits
- ✘ fails
`);
  });

  it('keeps all text as text, and has no mention or reference outside code', async () => {
    const markup = 'a | \\ ` ``` * _ <b> &amp; [x](y) ![ ~~ www.a.com http://a.b $ 東'.split(' ');
    const pieces = [...markup, ' ', '# ', '- ', '1. ', '@ada', '#123', 'GH-1', ':smile:'];
    const texts = samplesOf(textOf(pieces, 5), 150).map((text) => text.trim() || 'a');
    const page = await pageOf(`for (const text of ${JSON.stringify(texts)}) describe(text, () => {
      specifyEach(file('a.json', JSON.stringify([{ [text]: text }])), () => assert.fail(text));
      it(text, () => {});
    });`);
    const tokens = new MarkdownIt({ html: true, linkify: true }).parse(page, {});
    const inline = tokens.flatMap(({ children }) => children ?? []);
    const types = ['text', 'code_inline', 'strong_open', 'strong_close'];
    expect([...new Set(inline.map(({ type }) => type))]).to.have.members(types);
    const outsideCode = inline.filter(({ type }) => type === 'text').map(({ content }) => content);
    expect(outsideCode.filter((text) => /@\w|#\d|\bGH-\d|:smile:/.test(text))).to.deep.equal([]);

    const textAfter = (at) => {
      const children = tokens[at + 1].children ?? tokens[at + 2].children;
      return children.map(({ content }) => content).join('');
    };
    const inside = (tag) => tokens.flatMap(({ type }, at) => (type === tag ? textAfter(at) : []));
    expect(inside('heading_open')).to.deep.equal(texts);
    expect(inside('th_open')).to.deep.equal(texts.flatMap((text) => ['', text, '']));
    expect(inside('td_open')).to.deep.equal(texts.flatMap((text) => ['✘', text, text]));
    expect(inside('list_item_open')).to.deep.equal(texts.map((text) => `✔ ${text}`));
    expect(tokens.filter(({ type }) => type === 'fence')).to.have.length(texts.length);
  });

  it('keeps a message that has a fence inside its own code block', async () => {
    const message = 'wrong:\n```\n@ada\n```';
    const page = await pageOf(() =>
      it('fails', () => {
        throw new Error(message);
      }),
    );
    const fences = new MarkdownIt().parse(page, {}).filter(({ type }) => type === 'fence');
    expect(fences).to.have.length(1);
    expect(fences[0].content).to.include(message);
  });

  it('names a failure that cannot be drawn, and lists the others', async () => {
    const page = await pageOf(`describe('shop', () => {
      it('odd', () => { throw Object.assign(new Error('first'), { inspect() { throw 1; } }); });
      it('usual', () => { throw new Error('second'); });
    });`);
    expect(page).to.match(/1\) shop odd[^]*odd: first[^]*2\) shop usual[^]*second/);
  });

  it('has a unified diff and no colours, whatever the terminal has', async () => {
    const page = await pageOf("yields([['the slow\\nfox']], () => 'the quick\\nfox');", {
      inlineDiffs: true,
      color: true,
    });
    expect(page)
      .to.match(/-the quick\n +\+the slow/)
      .and.not.include('\x1b');
  });

  describe('stays under 1,000,000 bytes', () => {
    const ONE_FAILURE =
      "specifyEach('| wrong |\\n| later | # @skip', (a) => assert.fail('the reason'));";

    it('by counting passing rows first', async () => {
      const page = await pageOf(longTable(700, '') + ONE_FAILURE);
      expect(page).to.include('the reason').and.include('✔ 700 passing rows, not listed');
      expect(page).to.include('| later |');
      expect(Buffer.byteLength(page)).to.be.below(2000);
    });

    it('by counting pending rows next', async () => {
      const page = await pageOf(longTable(700, '', '@skip') + ONE_FAILURE);
      expect(page).to.include('- 700 pending rows, not listed').and.include('| ✘ | wrong |');
    });

    it('by counting plain tests as it does rows, below their heading', async () => {
      const page = await pageOf(`describe('many', () => {
        for (let n = 0; n < 700; n++) it('東'.repeat(500), () => {});
        it('waits');
      });`);
      expect(page).to.equal(
        '700 passing, 1 pending\n\n# many\n\n- \\- waits\n\n✔ 700 passing tests, not listed\n',
      );
    });

    it('by counting the failures of many tables', async () => {
      const page = await pageOf(
        "for (let n = 0; n < 200; n++) it('test ' + n, () => assert.fail('東'.repeat(3000)));",
      );
      const listed = page.match(/^\*\*\d+\) /gm).length;
      expect(page).to.include(`**${listed}) test ${listed - 1}**`);
      expect(page).to.include(`✘ ${200 - listed} more failures, not listed`);
      expect(Buffer.byteLength(page)).to.be.within(700_000, 999_999);
    });

    it('by counting failures last', async () => {
      const page = await pageOf(longTable(700, "assert.fail('no')"));
      const listed = page.match(/^ +text +\d+東/gm).length;
      expect(page).to.include(`✘ ${700 - listed} more failures, not listed`);
      expect(Buffer.byteLength(page)).to.be.within(700_000, 999_999);
    });

    it('by cutting one huge failure, so that the next is still listed', async () => {
      const page = await pageOf(`it('huge', () => assert.fail('x'.repeat(2e6))); ${ONE_FAILURE}`);
      expect(page).to.match(/xxx…\n[^]*the reason/);
      expect(page.length).to.be.below(30_000);
    });

    it('by leaving out the suites if their headings are too many', async () => {
      const page = await pageOf(
        "for (let n = 0; n < 400; n++) describe('東'.repeat(900), () => it('a', () => {}));",
      );
      expect(page).to.equal('400 passing\n\nThere are too many suites to list.\n');
    });

    it('together with what a step summary already has', async () => {
      const path = fileWith('summary.md', 'x'.repeat(990_000));
      await asSummary(path, () =>
        reported(longTable(10, ''), { reporterOptions: { markdown: path } }),
      );
      expect(readFileSync(path, 'utf8').slice(990_000)).to.include('10 passing rows, not listed');
    });
  });

  it('is added to the step summary of GitHub, and replaces any other file', async () => {
    const summary = fileWith('summary.md', 'earlier');
    const other = fileWith('other.md', 'earlier');
    const pageIn = (path) => asSummary(summary, () => pageOf("it('a', () => {});", {}, path));
    expect(await pageIn(summary)).to.equal('earlier\n\n1 passing\n\n- ✔ a\n');
    expect(await pageIn(other)).to.equal('1 passing\n\n- ✔ a\n');
  });

  it('starts a step summary that does not exist yet', async () => {
    const summary = join(folderWith(), 'summary.md');
    const page = await asSummary(summary, () => pageOf("it('a', () => {});", {}, summary));
    expect(page).to.equal('1 passing\n\n- ✔ a\n');
  });

  specifyEach.named(
    [
      { markdown: true, said: 'the option "markdown" names no file' },
      { markdown: join(fileWith('file', ''), 'page.md'), said: 'this file cannot be written' },
    ],
    'leaves the verdict alone, and says that %said',
    async ({ markdown, said }) => {
      const warnings = await warningsOf(async () => {
        const { failures } = await reported("it('a', () => {});", {
          reporterOptions: { markdown },
        });
        expect(failures).to.equal(0);
      });
      expect(warnings.join()).to.include(said);
    },
  );
});
