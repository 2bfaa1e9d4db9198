const domNode = document.getElementById("api-documentation");

// Swagger UI's own layout is that of a whole page, with a second <main>. This one fits inside ours.
function partOfThePage({ React }) {
  const Layout = ({ getComponent, specSelectors }) => {
    if (!specSelectors.isOAS3()) return null; // The document has not arrived yet.
    const part = (name) => React.createElement(getComponent(name, true));
    const heading = React.createElement("h2", { className: "visually-hidden" }, "Routes");
    const parts = [part("InfoContainer"), part("AuthorizeBtnContainer"), heading, part("operations"), part("Models")];
    return React.createElement("div", { className: "swagger-ui" }, part("SvgAssets"), ...parts);
  };
  return { components: { Layout } };
}

SwaggerUIBundle({
  domNode,
  url: domNode.dataset.url,
  plugins: [partOfThePage],
  layout: "Layout",
  tryItOutEnabled: true,
  defaultModelsExpandDepth: 0,
});
