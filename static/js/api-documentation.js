const domNode = document.getElementById("api-documentation");

// Without `validatorUrl: null`, Swagger UI would send the document's address to an outside validator.
SwaggerUIBundle({ domNode, url: domNode.dataset.url, deepLinking: true, validatorUrl: null, defaultModelsExpandDepth: 0 });
