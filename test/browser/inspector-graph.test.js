import { buildSync } from 'esbuild';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { launchChromium } from '../../scripts/chromium.js';
import { press } from './harness.js';

/** A panel over seeded services that need earlier ones, with some arrows that run backward, twice or in a loop. */
const app = (count) => `
  import { createContainer, factory, lazy, singleton, token } from 'bough-di';
  import { Inspector } from 'bough-di/inspector';
  import { ServiceProvider } from 'bough-di/preact';
  import { h, render } from 'preact';
  let seed = 1;
  const below = (limit) => (seed = (seed * 16807) % 2147483647) % limit;
  const tokens = Array.from({ length: ${count} }, (_, index) => token('Service' + 'x'.repeat(below(8)) + index));
  const near = (index) => tokens[index - 1 - below(Math.min(index, 12))];
  const odd = (index) => [lazy(tokens[index + 1] ?? tokens[0]), factory(tokens[index]), tokens[index - 1], lazy(tokens[index - 1])];
  const services = tokens.map((each, index) => singleton(each, !index ? [] : index % 5 === 2 ? odd(index) : [near(index), near(index)], String));
  render(h('div', { style: 'width: 320px' }, h(ServiceProvider, { scope: createContainer(services) }, h(Inspector))), document.body);`;

let browser;
beforeAll(async () => {
  browser = await launchChromium();
});
afterAll(() => browser?.close());

async function openGraph(count) {
  const stdin = { contents: app(count), resolveDir: '.' };
  const page = await browser.newPage();
  await page.addScriptTag({ content: buildSync({ stdin, bundle: true, write: false }).outputFiles[0].text });
  await press(page, 'Graph');
  return page;
}

/** Counts the boxes, and what a reader would trip over. */
const survey = (page) =>
  page.locator('svg').evaluate((svg) => {
    const frame = svg.parentElement.getBoundingClientRect();
    const boxes = [...svg.querySelectorAll('rect')].map((rect) => rect.getBoundingClientRect());
    const margin = svg.getScreenCTM().a;
    const holds = (box, { x, y }, inset) =>
      x > box.left + inset && x < box.right - inset && y > box.top + inset && y < box.bottom - inset;
    const arrows = [...svg.querySelectorAll('path[fill=none]')].map((path) => {
      const length = path.getTotalLength();
      return Array.from({ length: 41 }, (_, step) =>
        path.getPointAtLength((length * step) / 40).matrixTransform(svg.getScreenCTM()),
      );
    });
    return {
      boxes: boxes.length,
      cutOff: boxes.filter((box) => box.left < frame.left || box.right > frame.right).length,
      behindBoxes: arrows.filter((points) => points.some((point) => boxes.some((box) => holds(box, point, margin))))
        .length,
      loose: arrows.filter(
        (points) => ![points[0], points[40]].every((end) => boxes.some((box) => holds(box, end, -margin))),
      ).length,
    };
  });
const clean = { cutOff: 0, behindBoxes: 0, loose: 0 };

it('a small graph is drawn whole, and fits', async () =>
  expect(await survey(await openGraph(6))).toEqual({ ...clean, boxes: 6 }));

it('200 services open on one neighbourhood, which a click moves', async () => {
  const page = await openGraph(200);
  const { boxes, ...faults } = await survey(page);
  expect([boxes > 2 && boxes <= 8, faults]).toEqual([true, clean]);
  const name = await page.locator('svg text').nth(2).textContent();
  await page.locator('svg text').nth(2).click();
  await expect.poll(() => page.getByLabel('Show').inputValue()).toBe(`${name}: String`);
});

it('enlarged, 200 services fit with no arrow behind a box, and can be zoomed', async () => {
  const page = await openGraph(200);
  await press(page, 'Enlarge');
  await page.getByRole('dialog').getByLabel('Show').selectOption('');
  await page.locator('rect').nth(199).waitFor({ state: 'attached' });
  expect(await survey(page)).toEqual({ ...clean, boxes: 200 });
  const width = async () => (await page.locator('rect').first().boundingBox()).width;
  const before = await width();
  await press(page, 'Zoom in');
  await expect.poll(async () => (await width()) / before).toBeCloseTo(2, 0);
  await page.keyboard.press('Escape');
  await page.getByRole('dialog').waitFor({ state: 'detached' });
});
