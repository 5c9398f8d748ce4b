// Prints how many pages a second Readability.js reads, on jsdom as its README advises.
// The arguments are a file of pages in JSON Lines, the milliseconds to warm up, and the least milliseconds to measure.
const fs = require('fs');
const {JSDOM, VirtualConsole} = require('jsdom');
const {Readability} = require('@mozilla/readability');

const [file, warmUp, leastMeasured] = process.argv.slice(2);
const pages = fs.readFileSync(file, 'utf8').trim().split('\n').map(line => JSON.parse(line).html);

async function read(number) {
  const options = {url: `https://news.example.org/n/${number}`, virtualConsole: new VirtualConsole()};
  const {window} = new JSDOM(pages[number % pages.length], options);
  new Readability(window.document).parse();
  window.close();
  // jsdom frees a window only once the event loop has turned.
  await new Promise(setImmediate);
}

async function main() {
  let start = performance.now();
  for (let number = 0; performance.now() - start < warmUp; number++) {
    await read(number);
  }
  start = performance.now();
  let count = 0;
  while (count % pages.length !== 0 || performance.now() - start < leastMeasured) {
    await read(count++);
  }
  console.log(count * 1000 / (performance.now() - start));
}

main();
