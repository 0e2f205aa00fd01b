@echo off
rem Builds the jar when it is missing or stale, then runs it. JAVA_HOME and JAVA_OPTS are honoured.
setlocal
set "HOLDBACK_HOME=%~dp0"
set "JAR=%~dp0target\holdback.jar"
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"

if not exist "%JAR%" goto build
if exist "%HOLDBACK_HOME%target\building" goto build
powershell -NoProfile -Command "$built = (Get-Item -LiteralPath $env:JAR).LastWriteTime; $sources = @(Get-ChildItem -LiteralPath ($env:HOLDBACK_HOME + 'src\main') -Recurse) + (Get-Item -LiteralPath ($env:HOLDBACK_HOME + 'pom.xml')); if ($sources | Where-Object { $_.LastWriteTime -gt $built }) { exit 1 }"
if not errorlevel 1 goto run

:build
echo Building Holdback; the first time takes a minute or two... 1>&2
if not exist "%HOLDBACK_HOME%target" mkdir "%HOLDBACK_HOME%target"
type nul >"%HOLDBACK_HOME%target\building"
call mvn -B -q "-Dmaven.test.skip=true" -f "%HOLDBACK_HOME%pom.xml" package 1>&2
if errorlevel 1 (
  echo holdback: the build failed. It needs a JDK, 17 or newer, and Maven. 1>&2
  exit /b 1
)
del "%HOLDBACK_HOME%target\building"

:run
"%JAVA%" %JAVA_OPTS% -jar "%JAR%" %*
exit /b %errorlevel%
