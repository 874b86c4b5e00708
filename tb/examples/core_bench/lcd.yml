name: LCD

on: [push, pull_request]

permissions:
  contents: read

jobs:
  lcd:
    runs-on: ubuntu-latest
    container: debian:12
    env:
      LCDSIM: tools/lcdsim # lcdsim's source, as a submodule or a copy
      CORE: rtl/my_core.v --clock 50MHz
    steps:
      - run: apt-get update && apt-get install -y ca-certificates git make
      - uses: actions/checkout@v4
        with:
          submodules: true
      - run: make -C "$LCDSIM" setup install
      - run: lcdsim bench $CORE --junit lcd.xml --waves lcd-waves
      - uses: actions/upload-artifact@v4
        if: always()
        with:
          name: lcd
          path: |
            lcd.xml
            lcd-waves/
