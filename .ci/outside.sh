# Sourced with a folder of packages: moves to a temporary folder outside the checkout, where they can be tried as a user would.
packages=$(realpath "$1")
checkout=$(realpath "$(dirname "${BASH_SOURCE[0]}")/..")
version=$(dotnet msbuild "$checkout/src/PmScheduling/PmScheduling.csproj" -getProperty:Version)
restored=$(dotnet nuget locals global-packages --list | sed 's/^[^:]*: *//')

fail() {
    echo "error: $1" >&2
    exit 1
}

outside=$(mktemp -d)
trap 'wait; rm -rf "$outside"' EXIT
cd "$outside"

# The cache starts empty, and our packages can come only from FOLDER, so no older copy of this version is used.
# Their dependencies come from what the build has restored.
use_the_packages() {
    export NUGET_PACKAGES="$outside/cache"
    cat >nuget.config <<EOF
<configuration>
  <packageSources>
    <clear />
    <add key="packed" value="$packages" />
    <add key="restored" value="$restored" />
  </packageSources>
  <packageSourceMapping>
    <clear />
    <packageSource key="packed"><package pattern="PmScheduling*" /></packageSource>
    <packageSource key="restored"><package pattern="*" /></packageSource>
  </packageSourceMapping>
</configuration>
EOF
}
