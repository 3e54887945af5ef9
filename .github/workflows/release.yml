# Builds the packages and the image for a tag such as v0.3.0. It publishes nothing until the
# repository's variable PUBLISH is `true`; CONTRIBUTING.md has the steps.
name: Release

on:
  push:
    tags: ['v*']
  workflow_dispatch:

permissions:
  contents: read

jobs:
  build:
    runs-on: ubuntu-latest
    timeout-minutes: 20
    steps:
      - uses: actions/checkout@v4
        with:
          persist-credentials: false
      - uses: actions/setup-node@v4
        with:
          node-version: 22
      - name: Check that the tag names this version
        if: github.ref_type == 'tag'
        run: test "$GITHUB_REF_NAME" = "v$(node -p 'require("./package.json").version')"
      - name: Build the packages
        run: |
          npx --yes pnpm install --frozen-lockfile
          npx --yes pnpm build
          mkdir "$RUNNER_TEMP/packages"
          npm pack --ignore-scripts --pack-destination "$RUNNER_TEMP/packages"
          cp dist/clients/* "$RUNNER_TEMP/packages"
      - name: Build the image
        run: |
          docker build --tag failmemory .
          docker save --output "$RUNNER_TEMP/image.tar" failmemory
      - uses: actions/upload-artifact@v4
        with:
          name: release
          path: |
            ${{ runner.temp }}/packages
            ${{ runner.temp }}/image.tar

  publish:
    needs: build
    if: vars.PUBLISH == 'true' && github.ref_type == 'tag'
    runs-on: ubuntu-latest
    timeout-minutes: 10
    permissions:
      contents: write
      packages: write
    env:
      GH_TOKEN: ${{ github.token }}
    steps:
      - uses: actions/download-artifact@v4
        with:
          name: release
      - name: Attach the packages to a GitHub release
        run: gh release create "$GITHUB_REF_NAME" packages/* --repo "$GITHUB_REPOSITORY" --generate-notes
      - name: Push the image to the repository's registry
        run: |
          image=ghcr.io/${GITHUB_REPOSITORY,,}:${GITHUB_REF_NAME#v}
          docker login ghcr.io --username "$GITHUB_ACTOR" --password-stdin <<< "$GH_TOKEN"
          docker load --input image.tar
          docker tag failmemory "$image"
          docker push "$image"
