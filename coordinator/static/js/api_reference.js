const reference = document.getElementById("reference");

// No validator: it would send the schema's address to a service on the internet.
SwaggerUIBundle({ url: reference.dataset.schema, domNode: reference, validatorUrl: null, deepLinking: true });
