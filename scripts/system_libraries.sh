#!/bin/sh
# Get what WeasyPrint needs from the system: Pango, HarfBuzz-Subset and fonts.
# Where that takes a password, or a package manager that is not known here, print the command instead.
set -u

missing=""
if command -v dpkg-query >/dev/null 2>&1; then
    for package in libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0 \
        fonts-liberation fonts-dejavu-core fonts-noto-core fonts-noto-cjk; do
        dpkg-query -W -f='${Status}' "$package" 2>/dev/null | grep -q "ok installed" || missing="$missing $package"
    done
    install="apt-get update -qq && DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends"
elif command -v dnf >/dev/null 2>&1; then
    for package in pango harfbuzz liberation-sans-fonts liberation-serif-fonts dejavu-sans-fonts \
        google-noto-sans-fonts google-noto-sans-cjk-fonts; do
        rpm -q "$package" >/dev/null 2>&1 || missing="$missing $package"
    done
    install="dnf install -y"
elif command -v pacman >/dev/null 2>&1; then
    for package in pango harfbuzz ttf-liberation ttf-dejavu noto-fonts noto-fonts-cjk; do
        pacman -Q "$package" >/dev/null 2>&1 || missing="$missing $package"
    done
    install="pacman -S --needed --noconfirm"
elif command -v brew >/dev/null 2>&1; then
    brew list pango >/dev/null 2>&1 || brew install pango || echo "Printing needs Pango. Run: brew install pango"
    exit 0
else
    .venv/bin/python -c "import weasyprint" >/dev/null 2>&1 ||
        echo "Printing needs Pango, HarfBuzz-Subset and the Liberation fonts. See docs/installing.md."
    exit 0
fi

[ -n "$missing" ] || exit 0
echo "Installing system packages:$missing"
if [ "$(id -u)" = 0 ]; then
    sh -c "$install$missing" >/dev/null && exit 0
elif sudo -n true 2>/dev/null; then
    sudo sh -c "$install$missing" >/dev/null && exit 0
fi
# Not a failure yet: only Pango is essential, and printing says so itself when that is what is missing.
printf 'They could not be installed from here. Run this, then try again:\n\n    sudo sh -c "%s"\n\n' "$install$missing"
