// Makes elements and sets their text. Nothing in a page parses HTML.
export const byId = (id: string): HTMLInputElement => document.getElementById(id) as HTMLInputElement;

export function add(
  parent: Element,
  tag: string,
  text: string | number = '',
  attributes: object = {},
): HTMLElement {
  const namespace = tag === 'svg' ? 'http://www.w3.org/2000/svg' : parent.namespaceURI;
  const element = document.createElementNS(namespace, tag) as HTMLElement;
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.textContent = `${text}`;
  return parent.appendChild(element);
}
