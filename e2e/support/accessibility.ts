import { expect, type Page } from "@playwright/test";
import axe from "axe-core";

const VIEWS = [
  [390, "light"],
  [1280, "dark"],
  [390, "dark"],
  [1280, "light"],
] as const;

async function violations(page: Page): Promise<string[]> {
  // Evaluated through the debugger, since the page's CSP refuses an injected script.
  if (!(await page.evaluate(() => "axe" in window))) await page.evaluate(axe.source);
  const { violations } = await page.evaluate(() =>
    (window as unknown as { axe: typeof axe }).axe.run({ resultTypes: ["violations"] }),
  );
  return violations.flatMap(({ id, nodes }) => nodes.map((node) => `${id}: ${node.html.slice(0, 200)}`));
}

/**
 * The screen as it stands, at 390 px in dark and 1280 px in light: axe finds nothing and nothing overflows
 * sideways. With AIRLOCK_SCREENSHOTS set to a folder, both widths are checked in both schemes, and saved there.
 */
export async function expectAccessible(page: Page, name: string): Promise<void> {
  const folder = process.env.AIRLOCK_SCREENSHOTS;
  const viewport = page.viewportSize();
  const fullPage = (await page.locator("dialog[open], .nws-modal").count()) === 0;
  for (const [width, colorScheme] of folder ? VIEWS : VIEWS.slice(2)) {
    const view = `${name}-${width}-${colorScheme}`;
    await page.setViewportSize({ width, height: width === 390 ? 844 : 900 });
    await page.emulateMedia({ colorScheme, reducedMotion: "reduce" });
    if (folder) await page.screenshot({ path: `${folder}/${view}.png`, fullPage });
    expect.soft(await violations(page), view).toEqual([]);
    expect
      .soft(await page.evaluate(() => document.documentElement.scrollWidth), view)
      .toBeLessThanOrEqual(width);
  }
  if (viewport) await page.setViewportSize(viewport);
}
