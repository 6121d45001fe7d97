import { parseAst, Visitor } from 'vite';

/** A quoted string is matched first, so that it is kept whole. */
const CSS_SPACE = /('[^']*'|"[^"]*")|\s*([{};,])\s*|(:)\s+/g;

const oneSpace = (text) => text.replace(/[ \n]+/g, ' ');
const squeezeCss = (text) => oneSpace(text.replace(/\/\*[^]*?\*\//g, '')).replace(CSS_SPACE, '$1$2$3');
const SQUEEZERS = new Map([
  ['html', oneSpace],
  ['svg', oneSpace],
  ['css', squeezeCss],
]);

/** Takes the indentation and comments out of Lit's templates, which a minifier must leave as it finds them. */
export const squeezeTemplates = {
  name: 'squeeze-templates',
  apply: 'build',
  transform: { filter: { id: /\/src\/ui\/.*\.ts$/ }, handler: squeeze },
};

function squeeze(code) {
  const pieces = [];
  new Visitor({
    TaggedTemplateExpression({ tag, quasi }) {
      const squeezer = SQUEEZERS.get(tag.name);
      if (squeezer) pieces.push(...quasi.quasis.map(({ start, end }) => ({ start, end, squeezer })));
    },
  }).visit(parseAst(code));
  return pieces
    .sort((a, b) => b.start - a.start)
    .reduce(
      (text, { start, end, squeezer }) => text.slice(0, start) + squeezer(text.slice(start, end)) + text.slice(end),
      code,
    );
}
