// What the index and the file pages have in common.

import { GENERATOR, POINT_KINDS, type Theme } from "@outedge/data";
import { colour, type Figure, type Figures, formatPercentage } from "../figures.ts";
import { html, type Markup } from "./markup.ts";
import { SCRIPT, STYLE } from "./names.ts";
import { formatCount, kindHeading } from "./wording.ts";

export interface Site {
  title: string;
  theme: Theme;
  /** Keeps a browser from pairing new pages with the script of an older outedge. */
  assetVersion: string;
}

interface Page {
  kind: "index" | "file" | "sourceless";
  title: string;
  /** From the page to the script and style sheet. */
  assets: string;
  body: Markup;
}

export const THEME_BUTTON: Markup = html`<button id="theme" class="scripted" data-key="t" title="Light or dark (t)">Theme</button>`;

// The script is not deferred: it must set the theme, and hide the plain source, before anything is drawn.
export function wholePage({ theme, assetVersion }: Site, { kind, title, assets, body }: Page): string {
  return html`<!doctype html>
    <html lang="en" data-theme="${theme}" data-page="${kind}">
      <head>
        <meta charset="utf-8">
        <meta name="generator" content="${GENERATOR}">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <title>${title}</title>
        <link rel="icon" href="data:,">
        <link rel="stylesheet" href="${assets}${STYLE}?${assetVersion}">
        <script src="${assets}${SCRIPT}?${assetVersion}"></script>
      </head>
      <body>${body}</body>
    </html>`.html;
}

export function figurePanel(figures: Figures): Markup {
  const { excluded } = figures;
  return html`<dl class="figures">
    ${figureCard("Points visited", figures, excluded > 0 ? `, ${formatCount(excluded)} excluded` : "")}
    ${POINT_KINDS.map((kind) => figureCard(kindHeading(kind), figures.kinds[kind], ""))}
  </dl>`;
}

function figureCard(name: string, figure: Figure, more: string): Markup {
  const { visited, total } = figure;
  return html`<div class="${total === 0 ? "empty" : colour(figure)}">
    <dt>${name}</dt>
    <dd>
      <strong>${formatPercentage(figure)}</strong>
      <progress value="${visited}" max="${Math.max(total, 1)}" aria-hidden="true"></progress>
      <small>${formatCount(visited)} of ${formatCount(total)}${more}</small>
    </dd>
  </div>`;
}
