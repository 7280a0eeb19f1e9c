import fc from 'fast-check';
import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { InputError } from '../errors.js';
import { parseMatrixMarket } from './matrix-market.js';
import { seriesColumns, seriesOf } from './series.js';
import { parseTable } from './table.js';
import { decodeText } from './text.js';
import { windColumns, windOf } from './wind.js';

async function read(content, options = {}) {
  const table = parseTable(
    await decodeText(Buffer.from(content), 'f', options.encoding),
    'f',
    seriesColumns(options),
    options,
  );
  const { x, y, yName } = seriesOf(table, options);
  return { x: [...x], y: [...y], yName, skipped: table.skipped };
}

const CLEAN = 'day,Höhe\n2020-01-15,1234.5\n2020-02-03,-12.25\n2020-03-28,0.001\n';
const EXPECTED = { x: [18276, 18295, 18349], y: [1234.5, -12.25, 0.001] };
const SEMICOLONS = CLEAN.replaceAll(',', ';');
const withDates = (...dates) => CLEAN.replace(/2020-0(\d)-\d\d/g, (_, month) => dates[month - 1]);

test.each(
  Object.entries({
    clean: CLEAN,
    'byte-order mark': `\ufeff${CLEAN}`,
    'UTF-16 LE': iconv.encode(CLEAN, 'utf-16le', { addBOM: true }),
    'UTF-16 BE without a mark': iconv.encode(CLEAN, 'utf-16be'),
    'Windows-1252': iconv.encode(CLEAN, 'windows-1252'),
    CRLF: CLEAN.replaceAll('\n', '\r\n'),
    CR: CLEAN.replaceAll('\n', '\r'),
    'no last line end': CLEAN.trim(),
    semicolons: SEMICOLONS,
    tabs: CLEAN.replaceAll(',', '\t'),
    'runs of spaces': CLEAN.replaceAll(',', '    ').replaceAll('\n', ' \n  '),
    'spaces and decimal commas': CLEAN.replaceAll(',', ' ').replaceAll('.', ','),
    'aligned cells with spaces in them': withDates('15 Jan 2020', '3 Feb 2020', '28 Mar 2020').replaceAll(',', '   '),
    'spaces after commas': CLEAN.replaceAll(',', ', '),
    'a declared delimiter': `sep=;\n${SEMICOLONS}`,
    'decimal commas': SEMICOLONS.replaceAll('.', ','),
    'quoted decimal commas': CLEAN.replace(/,(-?\d+)\.(\d+)/g, ',"$1,$2"'),
    'thousands commas': CLEAN.replace('1234.5', '"1,234.5"'),
    'thousands points': SEMICOLONS.replaceAll('.', ',').replace('1234', '1.234'),
    'thousands spaces': CLEAN.replace('1234', '1\u202f234'),
    quotes: CLEAN.replace(/[^,\n]+/g, '"$&"'),
    comments: `# made in 2020, run 7\n${CLEAN.replace('.25\n', '.25 # low\n  # more\n')}`,
    'a commented header': `# ${CLEAN}`,
    'a title': `Run 3 of 12\nLake levels, measured\n\n${CLEAN}`,
    'a row of units': CLEAN.replace('\n', '\n,(m)\n'),
    'units without brackets': CLEAN.replace('\n', '\n-,m\n'),
    'empty rows': CLEAN.replaceAll('\n', '\n\n,\n'),
    'trailing delimiters': CLEAN.replaceAll('\n', ',\n'),
    Fortran: CLEAN.replace('0.001', '1.0D-3'),
    'rows in any order': `day,Höhe\n${CLEAN.trim().split('\n').slice(1).reverse().join('\n')}`,
    'a file joined to itself': CLEAN + CLEAN,
    'day first': withDates('15/01/2020', '03/02/2020', '28/03/2020'),
    'month first': withDates('1/15/2020', '2/3/2020', '3/28/2020'),
    dots: withDates('15.01.2020', '3.2.2020', '28.03.2020'),
    words: withDates('15 Jan 2020', '"February 3rd, 2020"', '28-MAR-2020'),
    times: withDates('2020/1/15 12:00 AM', '2020-02-03T01:00:00+01:00', '2020-03-28 00:00:00.000Z'),
  }),
)('%s', async (_, content) => {
  expect(await read(content)).toMatchObject({ ...EXPECTED, yName: 'Höhe' });
});

test('months stand for their first days', async () => {
  for (const months of [
    ['01/1970', '2/1970'],
    ['1970-01', '1970/2'],
    ['Jan 1970', 'February 1970'],
  ]) {
    expect((await read(`month,y\n${months[0]},1\n${months[1]},2`)).x).toEqual([0, 31]);
  }
});

test('no header, chosen columns, and missing values', async () => {
  expect(await read(CLEAN.replace(/.*\n/, ''))).toMatchObject({ ...EXPECTED, yName: 'y' });
  expect(await read('site,Level (m),T\nA,5,1\nB,NA,2\nC,,3\nD,7,4\n', { x: 't', y: 'LEVEL (M)' })).toMatchObject({
    x: [1, 4],
    y: [5, 7],
    skipped: [3, 4],
  });
  expect(await read('1 2 3\n4 5 6\n', { x: '3', y: '1' })).toMatchObject({ x: [3, 6], y: [1, 4] });
  expect((await read(iconv.encode('t,€ – net\n1,2\n2,3', 'windows-1252'))).yName).toBe('€ – net');
});

test.each([
  ['d,y\n01/02/2020,1\n01/03/2020,2', /line 2.*--date-order/, { dateOrder: 'dmy' }, { x: [18293, 18322] }],
  ['d,y\n20200201,1\n20200301,2', /line 2.*--date-order ymd/, { dateOrder: 'ymd' }, { x: [18293, 18322] }],
  ['d,y\n31/12/69,1\n01/01/70,2', /line 2.*--first-year/, { firstYear: '1950' }, { x: [-1, 0] }],
  ['x,y\n1,5\n2,"1,234"', /line 3.*--decimal/, { decimal: 'comma' }, { y: [5, 1.234] }],
  ['x;y\n1;5\n2;1.234', /line 3.*--decimal/, { decimal: 'comma' }, { y: [5, 1234] }],
  ['x,y\n1,2\n3,4\n1,6', /lines 2 and 4.*--duplicates/, { duplicates: 'mean' }, { y: [4, 4] }],
  ['1,5 200\n2,5 300', /line 1.*--delimiter/, { delimiter: 'space' }, { y: [200, 300] }],
])('what is ambiguous names its line and flag: %#', async (content, message, options, result) => {
  await expect(read(content)).rejects.toThrow(message);
  expect(await read(content, options)).toMatchObject(result);
});

test.each([
  ['x,y\n1,abc\n2,3\n3,4', /line 2: 'abc' in column 'y' is not a number/],
  ['x,y\nabc,1\n2,3\n3,4', /line 2: 'abc'/],
  ['1,abc\n2,3\n3,4', /line 1: 'abc'/],
  ['x,y\n1,2\n#DIV/0!,3\n3,4', /line 3: '#DIV\/0!'/],
  ['x,y\n1,5,2,5\n2,5,3,5', /line 1 has 2 names but line 2 has 4 cells/],
  ['x,y\n1,2\n2,3\n3,4,5', /line 4 has 3 cells/],
  ['a b c\n1 2 3\n2 3 4\n3 5', /line 4 has 2 cells/],
  ['x;y\n1;2,5\n2;3.25', /line 2.*decimal comma.*line 3/],
  ['x,y,z\n1,2,"two\nlines"\n2,oops,c\n3,4,d', /line 4: 'oops'/],
  ['x,y\n1,2\n2,"3\n4,5', /line 3: a quote/],
  ['d,y\n2021-02-28,1\n2021-02-29,2', /line 3.*not a date/],
  ['x,y\n1,1e999\n2,3', /line 2.*too large/],
  ['x,y\n1,2', /1 usable point/],
  ['\n\n', /is empty/],
  ['PK\x03\x04', /save it as CSV/],
])('damage is reported, not read past: %#', async (content, message) => {
  await expect(read(content)).rejects.toThrow(message);
});

test('a wind is put on its grid, and a missing point is named', () => {
  const rows = [-90, 0, 90].flatMap((lat) => [-180, -90, 0, 90].map((lon) => `${lon},${lat},${lat + lon},1`));
  const wind = (lines) =>
    windOf(parseTable(['Longitude,Latitude,u,v', ...lines].join('\n'), 'f', windColumns({}), {}), {});
  expect(wind(rows).u.toArray()[0]).toEqual([90, 180, -90, 0]);
  expect(() => wind(rows.toSpliced(5, 1))).toThrow('lacks the grid point lat 0, lon -90');
  expect(() => wind(rows.slice(4))).toThrow('lat -90, lon 0, and 3 more');
});

test('Matrix Market in each form', () => {
  const parse = (banner, body) => parseMatrixMarket(`%%MatrixMarket matrix ${banner}\n% note\n${body}`, 'f').toArray();
  const forms = {
    'coordinate real general': '2 2 3\n1 1 1.0D0\n1 2 1\n2 1 1',
    'coordinate integer symmetric': '2 2 2\n1 1 1\n2 1 1',
    'coordinate pattern symmetric': '2 2 2\n1 1\n\n2 1\n',
    'array real general': '2 2\n1\n1\n1\n0',
    'Array Real Symmetric': '2 2\n1\n1\n0',
  };
  for (const [banner, body] of Object.entries(forms))
    expect(parse(banner, body)).toEqual([
      [1, 1],
      [1, 0],
    ]);
  expect(() => parse('coordinate real general', '2 2 2\n1 1 1')).toThrow('after 1 of the 2');
  expect(() => parse('coordinate real general', '2 2 1\n0 1 1')).toThrow('line 4');
  expect(() => parse('coordinate real symmetric', '2 2 2\n1 2 1\n2 1 1')).toThrow('one triangle');
  expect(() => parse('coordinate complex general', '')).toThrow('not supported');
});

test('random files give finite samples or a clean error', async () => {
  const pieces = fc.constantFrom(
    '1',
    '23',
    '4.5',
    ',',
    ',',
    ';',
    ' ',
    '\t',
    '\n',
    '\n',
    '"',
    '#',
    '-',
    '/',
    'x',
    'NA',
    'e9',
    '2020-01-02',
    'Mar',
    ':',
    '90',
  );
  const texts = fc.string({ unit: pieces, maxLength: 40, size: 'max' });
  const readers = [
    async (content) =>
      expect(
        Object.values(await read(content))
          .slice(0, 2)
          .flat()
          .every(Number.isFinite),
      ).toBe(true),
    async (content) => windOf(parseTable(`lat,lon,u,v\n${content}`, 'f', windColumns({}), {}), {}),
    async (content) => parseMatrixMarket(`%%MatrixMarket matrix coordinate real general\n${content}`, 'f'),
  ];
  await fc.assert(
    fc.asyncProperty(fc.oneof(texts, texts, fc.uint8Array()), async (content) => {
      for (const reader of readers) await reader(content).catch((error) => expect(error).toBeInstanceOf(InputError));
    }),
    { numRuns: 3000 },
  );
});

const XY = { x: 'x', y: 'y' };

test.each([
  ['color,x,y\nred,0,50\n#ff0000,1,100\nblue,2,0', XY],
  ['color,x,y\n#000000,0,50\n#ff0000,1,100\n#0000ff,2,0', XY],
  ['color x y\n#00ff00 0 50\n# a remark\nred 1 100 # another, 3\n#0000ff 2 0', XY],
  ['x,note,y\n0,"run 1 #a",50\n1,"two\n# lines",100\n2,1 #b,0', XY],
  ['x\tcolor\ty\n0\t#f00\t50\n1\t#0f0\t100\t# late\n2\t#00f\t0', XY],
  ['Sensor 1 #A,y\n0,50\n1,100 #checked, 3\n2,0 # it\'s "odd', {}],
  ['n,x,y\n"# a",0,50\n# b,1,100\nc,2,0', { ...XY, hash: 'text' }],
  ['n,x,y\na,0,50\nb,1,100\n#c,1.5,7\nd,2,0', { ...XY, hash: 'comment' }],
  ['x,y\n0,50\n1,100\n# 1.5,7\n2,0', {}],
  ['x,y\n０,５０\n１．０,１００\n２,－０．０', {}],
])('a # is text or a comment as its place says: %#', async (content, options) => {
  const { x, y } = await read(content, options);
  expect([x, y.map(Math.abs)]).toEqual([
    [0, 1, 2],
    [50, 100, 0],
  ]);
});

test('a line with the fields of a row is never passed over in silence', async () => {
  await expect(read('n,x,y\na,0,50\n# b,1,100\nc,2,0', XY)).rejects.toThrow(/line 3 starts with #.*--hash/);
  expect(parseTable('x,y\n0,50\n#1,100\n2,0', 'f', seriesColumns({}), {}).hashed.passed).toEqual([3]);
});

test.each([
  ['20200301T000000Z', 0],
  ['20200301T0600+0300', 3],
  ['2020-03-01 1:00\u202fPM', 13],
  ['2020-03-01 24:00', 24],
  ['２０２０／０３／０１　１２：００', 12],
])('the time in %s', async (date, hours) => {
  expect((await read(`t,y\n${date},1\n2021-01-01,2`)).x[0]).toBe(18322 + hours / 24);
});

test.each(['24:30', '24:00:01', '12:00+99:99', '12:00+01:60'])('%s is no time', async (time) => {
  await expect(read(`t,y\n2020-03-01 ${time},1\n2021-01-01,2`)).rejects.toThrow(/line 2.*is not a date/);
});
