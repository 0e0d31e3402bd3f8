@echo off
if not exist "%~dp0python\python.exe" goto unopened
"%~dp0python\python.exe" -I -m tnareport %*
exit /b %errorlevel%
