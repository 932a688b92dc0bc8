"""The register: series, messages, numbering, cancellation and history."""
