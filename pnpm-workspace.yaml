packages:
  - packages/*
  - apps/*

onlyBuiltDependencies:
  - esbuild

ignoredBuiltDependencies:
  - "@parcel/watcher"
