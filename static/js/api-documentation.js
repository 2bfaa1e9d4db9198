const domNode = document.getElementById("api-documentation");

SwaggerUIBundle({
  domNode,
  url: domNode.dataset.url,
  deepLinking: true,
  tryItOutEnabled: true,
  defaultModelsExpandDepth: 0,
  validatorUrl: null, // Otherwise the document's address goes to an outside validator.
});
