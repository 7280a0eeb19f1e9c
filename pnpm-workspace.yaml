packages:
  - packages/*
  - bench
  - docs
  - integration

# esbuild's binary comes in a platform package, so its install script is not needed.
ignoredBuiltDependencies:
  - esbuild

# Later versions need Node 22.
overrides:
  strip-json-comments@5: 5.0.3
