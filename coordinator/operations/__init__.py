"""What an operator watches: liveness, readiness and metrics."""
