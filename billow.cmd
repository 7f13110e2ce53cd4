@echo off
rem Runs target\billow.jar, and builds it first if it is missing or older than its sources.
setlocal
set "BILLOW_ROOT=%~dp0"
set "BILLOW_JAR=%~dp0target\billow.jar"
set "BILLOW_JAVA=java"
if defined JAVA_HOME set "BILLOW_JAVA=%JAVA_HOME%\bin\java"

if not exist "%BILLOW_JAR%" goto build
powershell -NoProfile -Command "Set-Location -LiteralPath $env:BILLOW_ROOT; $built = (Get-Item -LiteralPath $env:BILLOW_JAR).LastWriteTime; $files = @(Get-Item pom.xml) + @(Get-ChildItem kernels, src\main, viewer\src\main -Recurse -ErrorAction SilentlyContinue); exit [int][bool]($files | Where-Object LastWriteTime -gt $built)"
if not errorlevel 1 goto run

:build
where mvn >nul 2>nul || (echo billow: Maven is not installed, or not on PATH. 1>&2 & exit /b 1)
echo billow: building target\billow.jar, which takes a minute or two the first time 1>&2
pushd "%BILLOW_ROOT%"
call mvn --batch-mode --quiet -Dquick -Dmaven.test.skip=true package 1>&2
if errorlevel 1 (popd & exit /b 1)
popd

:run
"%BILLOW_JAVA%" -XX:+IgnoreUnrecognizedVMOptions -XX:Tier4InvocationThreshold=200000 -XX:Tier4MinInvocationThreshold=50000 -XX:Tier4CompileThreshold=400000 -jar "%BILLOW_JAR%" %*
exit /b %errorlevel%
