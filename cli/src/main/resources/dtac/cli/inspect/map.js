'use strict';
// Text from the program reaches the page through textContent alone.
const map = JSON.parse(document.getElementById('map').textContent);
const detail = document.getElementById('detail');
const files = new Map([...document.querySelectorAll('section')].map(s => [s.dataset.file, s]));

function add(parent, tag, text = '') {
  const child = parent.appendChild(document.createElement(tag));
  child.textContent = text;
  return child;
}

function row(file, line) {
  return files.get(file)?.children[line - 1];
}

function link(parent, text, place) {
  const anchor = add(parent, 'a', text);
  anchor.href = '#';
  anchor.addEventListener('click', event => {
    event.preventDefault();
    row(place.file, place.line)?.scrollIntoView({block: 'center'});
  });
}

function describe(vc) {
  const article = add(detail, 'article');
  add(article, 'h3', `${vc.kind}: ${vc.verdict}`).className = vc.verdict;
  add(article, 'p', `In ${vc.member}, at ${vc.line}:${vc.column}; ${vc.millis.toFixed(1)} ms`);
  if (vc.verdict === 'failed') {
    add(article, 'p', vc.message);
  }
  for (const place of vc.related) {
    link(add(article, 'p'), `Related: line ${place.line}`, place);
  }
}

function showDependencies(names) {
  add(detail, 'h2', 'Depends on');
  const list = add(detail, 'ul');
  for (const name of names) {
    const place = map.declarations[name];
    const item = add(list, 'li');
    link(item, name, place);
    item.append(`, line ${place.line}`);
    for (let line = place.start.line; line <= place.end.line; line++) {
      row(place.file, line)?.classList.add('needed');
    }
  }
}

document.querySelector('main').addEventListener('click', event => {
  const button = event.target.closest('button');
  if (!button) {
    return;
  }
  for (const old of document.querySelectorAll('main .needed, main .chosen')) {
    old.classList.remove('needed', 'chosen');
  }
  button.classList.add('chosen');
  const vcs = button.dataset.vcs.split(' ').map(index => map.vcs[index]);
  detail.replaceChildren();
  vcs.forEach(describe);
  showDependencies(new Set(vcs.flatMap(vc => vc.dependsOn)));
});
