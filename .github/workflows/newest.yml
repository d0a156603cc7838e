name: Newest Home Assistant

on:
  # A beta comes out on a Wednesday, a week before its release.
  schedule:
    - cron: "43 4 * * 5"
  workflow_dispatch:

permissions:
  contents: read

jobs:
  test:
    runs-on: ubuntu-latest
    timeout-minutes: 45
    # The scripts install Debian's packages, as root.
    container:
      image: debian:bookworm
      # scripts/test-network makes a network namespace.
      options: --init --cap-add SYS_ADMIN --cap-add NET_ADMIN
    env:
      CI: "true"
      DEBIAN_FRONTEND: noninteractive
    steps:
      - name: Install what the scripts start from
        run: |
          apt-get update -qq
          apt-get install -y -qq --no-install-recommends build-essential ca-certificates git python3-venv
          git config --global --add safe.directory "$GITHUB_WORKSPACE"
      - uses: actions/checkout@v5
        with:
          persist-credentials: false
      - run: scripts/tools/report-skips scripts/test-newest
