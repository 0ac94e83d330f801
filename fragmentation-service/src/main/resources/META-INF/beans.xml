<!-- Tells Quarkus to look for beans in this jar. -->
<beans xmlns="https://jakarta.ee/xml/ns/jakartaee"/>
