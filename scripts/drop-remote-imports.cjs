/**
 * A PostCSS plugin. modal-ui's stylesheet imports a font from Google, and the dashboard loads nothing from
 * third parties.
 * @returns {import("postcss").Plugin}
 */
function dropRemoteImports() {
  return {
    postcssPlugin: "drop-remote-imports",
    OnceExit(root) {
      root.walkAtRules("import", (rule) => {
        if (/https?:\/\//.test(rule.params)) rule.remove();
      });
    },
  };
}

module.exports = Object.assign(dropRemoteImports, { postcss: true });
