// The view as a PNG file: the panes side by side, over a legend and lines that say what they show.

import {font, ink, newPen} from './look.js';

/**
 * @param {HTMLCanvasElement[]} canvases
 * @param {import('./palette.js').LegendEntry[]} legend
 * @param {string[]} lines
 */
export function savePicture(canvases, legend, lines) {
  const [gap, lineHeight, density] = [12, 20, window.devicePixelRatio];
  const width = canvases.reduce((sum, canvas) => sum + canvas.clientWidth + gap, gap);
  const top = Math.max(...canvases.map((canvas) => canvas.clientHeight)) + 2 * gap;
  const pen = newPen(1, 1);
  const picture = pen.canvas;

  // The legend and the lines flow as words do. An item of colours starts with a swatch.
  pen.font = font;
  let y = top - lineHeight;
  const words = lines.map((line) => line.split(' ').map((text) => ({text, colours: []})));
  const items = [legend, ...words].flatMap((paragraph) => {
    let x = width;
    return paragraph.map(({text, colours}) => {
      const swatch = colours.length > 1 ? 60 : 12 * colours.length;
      const advance = pen.measureText(`${text} `).width + (swatch && swatch + 14);
      if (x + advance > width - gap) [x, y] = [gap, y + lineHeight];
      x += advance;
      return {text, colours, swatch, x: x - advance, y};
    });
  });

  Object.assign(picture, {width: width * density, height: (y + lineHeight + gap / 2) * density});
  Object.assign(pen, {font, textBaseline: 'top', fillStyle: '#fff'});
  pen.fillRect(0, 0, picture.width, picture.height);
  pen.scale(density, density);
  let left = gap;
  for (const canvas of canvases) {
    pen.drawImage(canvas, left, gap, canvas.clientWidth, canvas.clientHeight);
    left += canvas.clientWidth + gap;
  }
  for (const item of items) {
    item.colours.forEach((colour, i) => {
      const from = item.swatch * i / item.colours.length;
      pen.fillStyle = `rgb(${colour})`;
      pen.fillRect(item.x + from, item.y, item.swatch - from, 12);
    });
    pen.fillStyle = ink;
    pen.fillText(item.text, item.x + (item.swatch && item.swatch + 4), item.y);
  }
  const link = {href: picture.toDataURL(), download: 'trochoid.png'};
  Object.assign(document.createElement('a'), link).click();
}
